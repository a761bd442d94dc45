using Wearable.Benchmarks;

if (Request.Parse(args) is not { } request)
{
    Console.Error.WriteLine(Request.Usage);
    return 2;
}

if (!Directory.Exists(request.Data) && request.Names.Except(Parts.WithoutData).Any())
{
    Console.Error.WriteLine($"{request.Data} does not exist. Set {Checkout.DataSetting} to a folder that holds data/.");
    return 2;
}

foreach (string name in request.Names)
{
    Console.WriteLine($"\n== {name}");
    if (Array.Find(Parts.OnPage, part => part.Name == name) is { } found)
    {
        ResultsPage.Rewrite(ResultsPage.Location, found, request.Data, Console.Out);
    }
    else
    {
        Parts.PrintedOnly[name](request.Data, new Tables(Console.Out));
    }
}

return 0;
