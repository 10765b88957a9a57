using System.CommandLine;

var root = new RootCommand("Benchmarks of Geocode.Queue. Each prints its figures beside a baseline measured in the same run.");
return await root.Parse(args).InvokeAsync();
