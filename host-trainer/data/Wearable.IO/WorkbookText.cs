namespace Wearable.IO;

/// <summary>A workbook's first visible sheet with anything in it, as tab-separated lines.</summary>
internal abstract class WorkbookText : TextReader
{
    /// <summary>The later visible sheets with anything in them, and their first lines. Known once the text is read.</summary>
    public List<(string Name, string[] Head)> OtherSheets { get; } = [];
}
