"""What a job can do. Each module has `run(output, **arguments)`: read, call the library, write."""
