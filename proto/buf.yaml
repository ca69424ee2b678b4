version: v2
breaking:
  # The strictest level: the ledger stores messages as JSON, so a name matters as much as a number.
  use: [FILE]
