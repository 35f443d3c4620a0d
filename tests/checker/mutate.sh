#!/bin/sh
# Mutation-test the checker in FOLDER, outside the checkout. Needs mutmut 3.10 and pytest.
# With `forms`, only the checks of format 2 are mutated, against their worked certificates.
# docs/testing.md lists the mutants that are expected to survive.
set -eu
folder=${1:?usage: tests/checker/mutate.sh FOLDER [forms]}
mutated='certify/checker/*' selected=tests/checker
if [ "${2:-}" = forms ]; then
    mutated='certify/checker/forms/*' selected=tests/checker/forms/test_checks.py
fi
project=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$folder/tests"
cd "$folder"
cp -Rp "$project/certify" "$project/refimpl" "$project/docs" .
cp -Rp "$project/tests/__init__.py" "$project/tests/checker" tests
# The random tests are left out: they are slow, and a kill should not hang on a seed.
rm tests/checker/test_forgeries.py tests/checker/test_command.py tests/checker/test_schemas.py
rm tests/checker/forms/test_forgeries.py tests/checker/forms/test_schemas.py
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
