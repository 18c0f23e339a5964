# The native tests.
