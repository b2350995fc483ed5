package io.orcaclip.embedding;

/** The published code on this build's jars. */
class PublishedCodeIT extends PublishedCode {
    @Override
    ClassPaths classPaths() {
        return ClassPaths.fromThisBuild();
    }
}
