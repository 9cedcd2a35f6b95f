#!/usr/bin/env bash
# Puts the npm package and the site, which `make web` builds from the working tree, in target/dist.
. "$(dirname "$0")/common.sh"
web=$project/target/web
require "$web/coldseal-$version.tgz" web
git diff --quiet "$commit" || fail "the working tree differs from the commit. Commit or stash that first."
cp "$web/coldseal-$version.tgz" "$dist/coldseal-npm_${version}_all.tgz"
tar --create --directory "$web" --sort=name --mtime="@$SOURCE_DATE_EPOCH" --owner=0 --group=0 --numeric-owner site |
    gzip --no-name >"$dist/coldseal-site_${version}_all.tar.gz"
