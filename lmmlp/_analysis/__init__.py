"""Users' own methods: from text, through the order and C, to a report."""
