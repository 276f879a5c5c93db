"""Run axe-core on a page in Chromium."""

import functools
import subprocess
import sysconfig
import tempfile
from pathlib import Path

PACKAGE = "npm:axe-core@4.14.1"
COLOUR_RULES = {"runOnly": ["color-contrast", "link-in-text-block"]}
# The insides of a formula or a drawing are thousands of shapes, and slow to walk.
SERIOUS = """async options => {
    const scope = {exclude: ['mjx-container > *', '.hdmrc-picture > *']};
    // A page on disk may not read its own style sheets, so axe must not try to preload them.
    const settings = {...options, preload: false, resultTypes: ['violations']};
    const {violations} = await axe.run(scope, settings);
    return violations.flatMap(rule => rule.nodes
        .filter(node => ['serious', 'critical'].includes(node.impact))
        .map(node => `${rule.id}: ${node.html.slice(0, 120)} ${node.failureSummary}`));
}"""


@functools.cache
def source():
    """Deno fetches the package once, and keeps it in its own cache."""
    deno = Path(sysconfig.get_path("scripts")) / "deno"
    command = [deno, "eval", f"import axe from '{PACKAGE}'; console.log(axe.source)"]
    with tempfile.TemporaryDirectory() as away_from_our_settings:
        return subprocess.check_output(command, cwd=away_from_our_settings, encoding="utf-8")


def serious_findings(page):
    """By every rule as the page stands, and then by the rules for colours in dark mode."""
    page.add_script_tag(content=source())
    # Or colours are caught midway, as a fold fades in or the theme changes.
    page.add_style_tag(content="* { transition: none !important; animation: none !important }")
    findings = page.evaluate(SERIOUS, {})
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    return findings + page.evaluate(SERIOUS, COLOUR_RULES)
