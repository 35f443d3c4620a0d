#!/bin/sh
# Mutation-test the checker in FOLDER, outside the checkout. Needs mutmut 3.10 and pytest.
# With a PART, only those checks of format 2 are mutated, against their own tests.
# docs/testing.md lists the mutants that are expected to survive.
set -eu
usage='usage: tests/checker/mutate.sh FOLDER [forms | sequences | systems | rational]'
folder=${1:?$usage}
mutated="certify/checker/${2:-}*"
case ${2:-} in
'') selected=tests/checker ;;
forms) selected=tests/checker/forms/test_checks.py ;;
sequences) selected=tests/sequences ;;
systems) selected=tests/systems/test_forgeries.py ;;
rational) selected=tests/closed/test_rational.py ;;
*) echo "$usage" >&2 && exit 2 ;;
esac
project=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$folder"
cd "$folder"
cp -Rp "$project/certify" "$project/refimpl" "$project/docs" "$project/tests" .
if [ $# = 1 ]; then
    # The random tests are left out: they are slow, and a kill should not hang on a seed.
    rm tests/checker/test_forgeries.py tests/checker/test_command.py tests/checker/test_schemas.py
    rm tests/checker/forms/test_forgeries.py tests/checker/forms/test_schemas.py
fi
cat >setup.cfg <<END
[mutmut]
source_paths = certify
only_mutate = $mutated
also_copy =
    refimpl
    docs
pytest_add_cli_args_test_selection = $selected
pytest_add_cli_args =
    -pno:cacheprovider
    -pno:hypothesispytest
    --tb=no
timeout_multiplier = 3
use_git_change_detection = false
END
# A mutant that has lost a limit may ask for any amount of memory.
ulimit -v 2000000
nice mutmut run --max-children 1
mutmut results
