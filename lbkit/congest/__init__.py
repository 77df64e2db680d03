"""The synchronous CONGEST model: networks, node programs, messages and their ledger."""
