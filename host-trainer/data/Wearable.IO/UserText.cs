using System.Text;
using ADRaffy.ENSNormalize;

namespace Wearable.IO;

/// <summary>Names and labels that come from users.</summary>
internal static class UserText
{
    /// <summary>Control characters, which could steer a terminal or begin a line, become spaces.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>A name, the same whether its accents were typed with their letters or after them.</summary>
    /// <remarks>
    /// <see cref="string.Normalize()"/> changes nothing under invariant globalization, which keeps numbers and sorting the same
    /// on every machine. Of this library only Unicode's form C is used: it brings current tables in 68 KB.
    /// </remarks>
    public static string Name(string text) => Plain(Ascii.IsValid(text) ? text : ENSNormalize.NF.NFC(text));

    /// <summary>For a message: in quotation marks, and cut short if it is long.</summary>
    public static string Quoted(string text) => $"\"{Plain(text.Length > 40 ? text[..40] + "…" : text)}\"";

    /// <summary>Whether a spreadsheet would calculate a cell that begins so.</summary>
    public static bool IsFormula(string cell) => cell.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..];
}
