Console.WriteLine(Library.Checks.Describe("""{"status": 503, "user": "hello"}"""));
