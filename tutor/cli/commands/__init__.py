"""One command a module. The module has its name, and holds it as `command`."""
