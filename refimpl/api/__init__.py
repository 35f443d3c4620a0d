"""The library's functions and results. Private: `refimpl` exports the public ones."""
