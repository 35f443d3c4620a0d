"""Systems, brought to one equation. Private; docs/systems.md has the method."""
