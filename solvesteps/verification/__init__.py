"""The two checks that every solution passes before it is shown."""
