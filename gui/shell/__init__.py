"""The window, its menus and files. It assembles workspaces and reports from the features."""
