using System.Text.RegularExpressions;

namespace Wearable.Import.Tables;

/// <summary>Rewrites the column names that make sense only to one vendor.</summary>
internal static partial class Spellings
{
    /// <summary>Newer versions name the earth's axes by the compass, in the order of x, y and z.</summary>
    public static string[] OfXsens(string[] names)
    {
        int axis = 0;
        return Array.ConvertAll(names, name => Compass().IsMatch(name) ? $"FreeAcc_{"XYZ"[axis++ % 3]}" : name);
    }

    /// <summary>Its own C3D converter writes f1_2 for the first plate's y, and p1_2 for the point of application.</summary>
    public static string[] OfOpenSim(string[] names) => Array.ConvertAll(names, name => Numbered().Replace(name, match =>
        $"{match.Groups[2]}_force_{(match.Groups[1].Value is "f" or "F" ? 'v' : 'p')}{"xyz"[match.Value[^1] - '1']}"));

    [GeneratedRegex("^freeacc_[enuwd]$", RegexOptions.IgnoreCase)]
    private static partial Regex Compass();

    [GeneratedRegex("^([fp])([0-9]+)_[123]$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();
}
