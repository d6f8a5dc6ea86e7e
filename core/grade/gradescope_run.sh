#!/bin/sh
# Bubblewrap cannot run here, so the submission runs as a user who is barred from these.
set -eu
umask 022
mkdir -p /autograder/results
chown root:root /autograder/source /autograder/results
chmod 700 /autograder/source /autograder/results
exec /opt/cursorlab/build/cursorlab grade --gradescope /autograder --run-as submission \
    --rubric /autograder/source/rubric.ini
