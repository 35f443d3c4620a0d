"""What the checks stand on: decoding, coefficient arithmetic, spelling and limits."""
