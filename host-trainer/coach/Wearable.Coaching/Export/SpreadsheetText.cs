using System.Globalization;
using Wearable.IO;

namespace Wearable.Coaching.Export;

internal static class SpreadsheetText
{
    /// <summary>
    /// A CSV cell that a spreadsheet leaves as text. It gets an apostrophe in front if it could pass for a formula, a number,
    /// a date or a truth value.
    /// </summary>
    public static string Cell(string text)
    {
        text = UserText.Plain(text);
        bool isPlain = text.Length == 0
            || (char.IsLetter(text, 0) && !bool.TryParse(text, out _)
                && !DateTime.TryParse(text, CultureInfo.InvariantCulture, out _));

        // Where the separator is a semicolon, a spreadsheet begins a new cell after one, quoted or not.
        text = string.Join(';', text.Split(';').Select((part, index) =>
            index > 0 && UserText.IsFormula(part) ? $"'{part}" : part));
        return $"\"{(isPlain ? "" : "'")}{text.Replace("\"", "\"\"")}\"";
    }
}
