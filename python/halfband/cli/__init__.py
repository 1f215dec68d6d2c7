"""The gr_halfband command: one module per subcommand."""
