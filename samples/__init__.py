"""Small buildings of our own, each with its project file and the script that draws it."""
