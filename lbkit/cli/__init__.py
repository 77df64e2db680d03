"""The commands. Nothing else imports them."""
