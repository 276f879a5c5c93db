"""Start Firefox or WebKit under Selenium, with nothing of the user's and no traffic of its own."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from urllib.parse import urlsplit

from bookbuild.paths import ROOT
from selenium import webdriver

PATH = os.pathsep.join([os.environ["PATH"], str(ROOT / "_build/geckodriver/bin")])
QUIET_FIREFOX = {
    "app.normandy.enabled": False,
    "app.update.auto": False,
    "app.update.disabledForTesting": True,
    "browser.region.update.enabled": False,
    "browser.safebrowsing.downloads.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.search.update": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.getAddons.cache.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disablePrefetch": True,
    "network.trr.mode": 5,  # no DNS over HTTPS
    "toolkit.telemetry.enabled": False,
}


def program(*names):
    for name in names:
        path = shutil.which(name, path=PATH)
        if path:
            return path
    raise FileNotFoundError(f"These tests need {' or '.join(names)}. Run: bash .ci/browsers")


def environment(home):
    own = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    return own | {"HOME": str(home)}


@contextmanager
def firefox(home, server):
    """Any request that the settings miss goes to our own ``server``, which passes nothing on."""
    options = webdriver.FirefoxOptions()
    options.add_argument("--headless")
    esr = shutil.which("firefox-esr")
    if esr:  # the driver finds any other Firefox by itself, even in a snap
        options.binary_location = esr
    address = urlsplit(server)
    proxy = {"network.proxy.type": 1, "network.proxy.failover_direct": False}
    proxy["network.proxy.allow_bypass"] = False
    for scheme in ("http", "ssl"):
        proxy[f"network.proxy.{scheme}"] = address.hostname
        proxy[f"network.proxy.{scheme}_port"] = address.port
    for name, value in (QUIET_FIREFOX | proxy).items():
        options.set_preference(name, value)
    service = webdriver.FirefoxService(program("geckodriver"), env=environment(home))
    with webdriver.Firefox(options, service) as driver:
        yield driver


@contextmanager
def webkit(home, server):
    """WebKitGTK has Safari's engine. It needs a screen, and makes no requests of its own."""
    with screen() as display:
        settings = environment(home) | {"DISPLAY": display, "GDK_BACKEND": "x11"}
        settings |= {"NO_AT_BRIDGE": "1", "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}  # no GPU here
        # Its WebAssembly interpreter can crash in a long run, so compile from the start.
        settings |= {"JSC_useWasmIPInt": "false"}
        service = webdriver.WebKitGTKService(program("WebKitWebDriver"), env=settings)
        with webdriver.WebKitGTK(service=service) as driver:
            yield driver


@contextmanager
def screen():
    """Yields the name of a new X display that nobody sees."""
    command = [
        program("Xvfb"),
        "-displayfd",
        "1",
        "-nolisten",
        "tcp",
        "-screen",
        "0",
        "1400x1000x24",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as xvfb:
        try:
            yield f":{int(xvfb.stdout.readline())}"
        finally:
            xvfb.terminate()
