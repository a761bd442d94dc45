using System.Runtime.CompilerServices;
using Wearable.Import.Timing;

namespace Wearable.Import.Tables;

/// <summary>
/// Reads any vendor's table: finds its separator, its header and its samples, and passes over what is not data.
/// </summary>
internal sealed class VendorTableReader(RowReader rows, LabFile file, ImportOptions options, bool everyColumn)
{
    private long _values;

    public static LabFile Read(TextFile text, ImportOptions options, bool everyColumn)
    {
        var shape = new TableShape(text);
        var file = new LabFile(text.Path, Vendors.Recognize(shape.Head));
        using RowReader rows = text.Rows(shape.HeadLines, shape.Separator);
        var reader = new VendorTableReader(rows, file, options, everyColumn);
        List<string[]> head = shape.Head;
        bool hasRow = rows.Next();
        do
        {
            hasRow = reader.ReadSection(head, hasRow);
            head = [];
            for (bool isNamed = false; hasRow && !(isNamed && TableShape.IsSamples(rows.Cells())); hasRow = rows.Next())
            {
                head = [.. head.TakeLast(8), rows.Cells()];
                isNamed |= TableHeader.IsNames(head[^1]);
            }
        }
        while (hasRow);

        if (rows.Numbers.Doubt(text.Path) is { } doubt)
        {
            file.Problems.Add(doubt.Message);
        }

        file = BareColumns.Name(file);
        if (text.UnreadSheets is { } unread)
        {
            bool hasSignals = file.Channels.Exists(channel => channel.Measure == Measure.Curve || channel.Meaning.Axis >= 0);
            (hasSignals ? file.Notes : file.Problems).Add(hasSignals ? unread : $"{file.Path} shows no signals. {unread}");
        }

        return file;
    }

    // Returns whether another section follows.
    private bool ReadSection(List<string[]> head, bool hasRow)
    {
        var header = new TableHeader(file, head, hasRow ? rows.Filled : 0, options);
        bool readsAll = everyColumn || !header.HasNames;
        TableColumn? deviceColumn = header.Columns.Find(column => column.Meaning.Measure == Measure.DeviceName);
        TableColumn[] columns =
            [.. header.Columns.Where(column => column != deviceColumn && (readsAll || column.Meaning.Measure != Measure.Other))];
        int needed =
            file.Vendor.IsRagged || file.Vendor.Unnamed == Measure.Marker ? 0 : columns.LastOrDefault(IsUsed)?.Index + 1 ?? 0;
        int widest = Math.Max(header.Columns.Count, file.Vendor.IsRagged ? Limits.Columns : 0);
        var section = new TableSection(file, header, columns);
        int count = 0, oddLine = 0;
        string? odd = null;
        for (; hasRow; hasRow = rows.Next())
        {
            bool isText = rows[0] is [char first, ..] && !char.IsAsciiDigit(first) && first != '-'
                && !columns.Any(column => IsUsed(column) && TableShape.IsValue(rows[column.Index]));
            if (isText && file.Vendor.HasSections)
            {
                break;
            }

            // An odd line is harmless only at the very end: a footer, or the line that a logger was writing when it stopped.
            if (isText || (rows.Count < needed && !(file.Vendor.HasSections && rows.Count > 2)))
            {
                (odd, oddLine) = odd is not null
                    ? (odd, oddLine)
                    : (
                        rows.Problem(
                            isText
                                ? "it is text among the samples. Remove it, or split the file there"
                                : $"it has {rows.Count} cells but the header has {header.Columns.Count}. Mend or remove the line"
                        ).Message,
                        rows.Line);
                continue;
            }

            if (file.Problems.Count == 0 && (odd is not null || rows.Filled > widest))
            {
                file.Problems.Add(odd ?? rows.Problem(
                    $"it has {rows.Filled} cells but the header has {widest}. If its commas are decimal marks, save it with "
                    + "semicolons between the cells").Message);
            }

            odd = null;
            ReadRow(columns);
            section.AddRow(rows.Line, deviceColumn is null ? null : rows.Text(deviceColumn.Index));
            count++;
            Limits.RequireRoom(file.Path, _values += columns.Length + 2);
        }

        if (odd is not null)
        {
            file.Notes.Add($"From line {oddLine} on, it holds no whole sample; that is left out.");
        }

        section.Finish(count, options);
        return hasRow;
    }

    private static bool IsUsed(TableColumn column) => column.Meaning.Measure != Measure.Other;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(TableColumn[] columns)
    {
        foreach (TableColumn column in columns)
        {
            ReadOnlySpan<char> cell = rows[column.Index];
            if (!rows.Numbers.TryRead(cell, rows.Line, out double value))
            {
                value = column.IsClock ? TimeOfDay.Seconds(cell) : double.NaN;
                column.IsTimeOfDay |= !double.IsNaN(value);
                column.Fault ??= double.IsNaN(value) ? rows.NotANumber(column.Index, column.Name).Message : null;
            }

            if (column.IsClock)
            {
                column.Stamps.Add(value);
            }
            else
            {
                column.Values.Add((float)Math.Clamp(value, -1e15, 1e15));
            }
        }
    }
}
