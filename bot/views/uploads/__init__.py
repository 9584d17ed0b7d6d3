"""What the bot says about files: templates, questions, previews and audits."""
