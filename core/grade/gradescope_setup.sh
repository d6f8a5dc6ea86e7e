#!/bin/sh
# Builds cursorlab outside /autograder, where the user who runs submissions may read it.
set -eu
umask 022
export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
apt-get install -y -qq --no-install-recommends make passwd
rm -rf /opt/cursorlab
mkdir -p /opt
cp -R "$(dirname "$0")/cursorlab" /opt/cursorlab
cd /opt/cursorlab
sh .ci/install run
make -j"$(nproc)" CFLAGS=-O2
chmod -R a+rX /opt/cursorlab
id submission >/dev/null 2>&1 ||
    useradd --system --no-create-home --shell /usr/sbin/nologin submission
