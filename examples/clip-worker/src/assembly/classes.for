no JVM yet: run bin/orcaclip --prepare
