#!/bin/sh
# A three-way merge of BASE OURS THEIRS into OURS with gettext's tools alone.
set -e

# What a side changed: its messages that differ from the base, which msgcat marks, or that the base lacks.
changes() {
  msgcat --force-po "$2" "$1" | msggrep --force-po --msgstr -F -e '#-#-#' >clashing.po
  msgmerge --quiet --force-po --no-fuzzy-matching "$2" clashing.po | msgattrib --force-po --no-obsolete >changed.po
  msgcat --force-po --unique "$1" "$2" | msgcat --force-po --use-first changed.po -
}

changes "$1" "$2" >ours-changes.po
changes "$1" "$3" >theirs-changes.po
msgcat --force-po ours-changes.po theirs-changes.po | msgcat --force-po --use-first - "$2" "$3" >all.po
mv all.po "$2"
