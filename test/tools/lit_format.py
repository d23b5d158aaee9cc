"""A lit format for tests that can make only some of their checks without an outside tool."""

from pathlib import Path

import lit.formats
import lit.Test
import lit.TestRunner


class JudgedTest(lit.formats.ShTest):
    """Runs a test as far as it goes. If it passes but a judge was missing, it is skipped.

    A command says so by adding its reason to the file that CLANG_HLSL_SKIP_LOG names.
    """

    def execute(self, test, lit_config):
        log = Path(lit.TestRunner.getTempPaths(test)[1] + ".skipped")
        log.unlink(missing_ok=True)
        # A worker runs one test at a time, so the shared environment is this test's.
        test.config.environment["CLANG_HLSL_SKIP_LOG"] = str(log)
        result = super().execute(test, lit_config)
        if result.code == lit.Test.PASS and log.exists():
            reasons = sorted(set(log.read_text().splitlines()))
            return lit.Test.Result(lit.Test.UNSUPPORTED, "\n".join(reasons))
        return result
