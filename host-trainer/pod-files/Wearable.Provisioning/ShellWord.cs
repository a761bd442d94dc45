using System.Text.RegularExpressions;

namespace Wearable.Provisioning;

/// <summary>Writes a user's text as one argument that a shell passes on unchanged.</summary>
internal static partial class ShellWord
{
    // Within double quotes, cmd expands % and !, and PowerShell $ and `. PowerShell also ends them at a curly quote.
    private const string UnsafeOnWindows = "\"%!$`“”„";

    /// <summary>Null if no spelling is safe, in both cmd and PowerShell on Windows, or in sh and its kin elsewhere.</summary>
    public static string? Quote(string text, bool isWindows)
    {
        if (text is "" or ['-', ..] || text.Any(char.IsControl))
        {
            return null;
        }

        if (text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-' or '/' or ':'))
        {
            return text;
        }

        return !isWindows ? $"'{ActiveInSingleQuotes().Replace(text, @"'\$0'")}'"
            : text.Any(UnsafeOnWindows.Contains) || text.EndsWith('\\') ? null
            : $"\"{text}\"";
    }

    // The backslash is for fish, and the exclamation mark for csh.
    [GeneratedRegex(@"['\\!]")]
    private static partial Regex ActiveInSingleQuotes();
}
