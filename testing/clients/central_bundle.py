"""Checks a release's bundle for what Maven Central asks of each artifact, but for signatures."""
import sys
import zipfile
from xml.etree import ElementTree

bundle = zipfile.ZipFile(sys.argv[1])
poms = {name.split("/")[2]: name for name in bundle.namelist() if name.endswith(".pom")}
assert sorted(poms) == ["clip-api", "hls-core", "orcaclip", "wav-writer"], poms
parent = ElementTree.fromstring(bundle.read(poms["orcaclip"]))

for artifact, name in poms.items():
    pom = ElementTree.fromstring(bundle.read(name))
    assert (pom.findtext("{*}version") or pom.findtext("{*}parent/{*}version")) == name.split("/")[3]
    assert pom.findtext("{*}name") and pom.findtext("{*}description"), artifact
    for path in "url", "licenses/license/name", "developers/developer/name", "scm/url", "scm/connection":
        inherited = "/".join("{*}" + step for step in path.split("/"))
        assert "${" not in (pom.findtext(inherited) or parent.findtext(inherited) or "${"), (artifact, path)
    for ending in [".pom"] if artifact == "orcaclip" else [".pom", ".jar", "-sources.jar", "-javadoc.jar"]:
        for checksum in "", ".md5", ".sha1":
            assert name[:-4] + ending + checksum in bundle.namelist(), (artifact, ending, checksum)
print(f"{len(poms)} artifacts have what Maven Central asks for")
