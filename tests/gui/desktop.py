"""Importing this gives the process an X display and a session bus of its own, until it exits."""

import atexit
import os
import shutil
import signal
import subprocess
import sys
import tempfile

WIDTH, HEIGHT = 1600, 1000
MORTAL = ("setpriv", "--pdeathsig", "TERM")  # Before a command: it ends even if we crash.


def _serve(*command):
    """Starts a server that prints its address once it is ready, and returns that."""
    server = subprocess.Popen([*MORTAL, *command], stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, text=True, start_new_session=True)

    def stop():
        os.killpg(server.pid, signal.SIGTERM)  # with the services that it started
        server.wait()
    atexit.register(stop)
    address = server.stdout.readline().strip()
    if not address:
        raise RuntimeError(f"{command[0]} did not start")
    return address


def _start():
    runtime = tempfile.mkdtemp(prefix="kerf-desktop-")
    atexit.register(shutil.rmtree, runtime, ignore_errors=True)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    for name in ("WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "GTK_A11Y", "GTK_IM_MODULE", "GDK_SCALE"):
        os.environ.pop(name, None)
    os.environ.pop("G_DEBUG", None)  # Warnings are fatal for Kerf, but not for the services.
    os.environ.update(XDG_RUNTIME_DIR=runtime, GDK_BACKEND="x11", GIO_USE_VFS="local",
                      GTK_USE_PORTAL="0", ADW_DISABLE_PORTAL="1", GSETTINGS_BACKEND="memory")
    os.environ["DISPLAY"] = ":" + _serve("Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp",
                                         "-screen", "0", f"{WIDTH}x{HEIGHT}x24")
    os.environ["DBUS_SESSION_BUS_ADDRESS"] = _serve("dbus-daemon", "--session", "--nofork",
                                                    "--print-address")


_start()
