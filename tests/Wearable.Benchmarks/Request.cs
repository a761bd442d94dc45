namespace Wearable.Benchmarks;

/// <summary>The command line: perhaps the folder of data sets, and then the parts to run.</summary>
internal sealed record Request(string Data, string[] Names)
{
    public static string Usage =>
        $"Name any of: {string.Join(", ", Parts.Names)}.\nThe default is every section of docs/results.md. The data sets are in "
        + $"data/ of the folder that {Checkout.DataSetting} names, now {Checkout.DataFolder}. Or give their folder first.";

    /// <summary>Null if a word is neither a part nor, in first place, a folder.</summary>
    public static Request? Parse(string[] arguments)
    {
        bool givesFolder = arguments.Length > 0 && !Parts.Names.Contains(arguments[0]);
        string[] names = givesFolder ? arguments[1..] : arguments;
        if ((givesFolder && !Directory.Exists(arguments[0])) || !names.All(Parts.Names.Contains))
        {
            return null;
        }

        return new Request(
            givesFolder ? arguments[0] : Path.Combine(Checkout.DataFolder, "data"),
            names.Length > 0 ? names : [.. Parts.OnPage.Select(part => part.Name)]);
    }
}
