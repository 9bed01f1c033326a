FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
COPY . $SRC/pngvet
WORKDIR $SRC/pngvet
RUN scripts/install-packages build && apt-get install -y libpng-dev libexpat1-dev
COPY .clusterfuzzlite/build.sh $SRC/
