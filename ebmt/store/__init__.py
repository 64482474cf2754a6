"""The SQL store: its tables, how it is opened, and its queries."""
