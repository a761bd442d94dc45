using System.Globalization;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using Wearable.IO;

namespace Wearable.Recordings;

/// <summary>Reads and writes the project's own recording layout.</summary>
internal static class RecordingFile
{
    /// <param name="wanted">Picks the columns to keep; the others are not parsed.</param>
    public static Recording Read(string path, Func<string, bool> wanted) =>
        InputFile.Read(path, file => Read(new TextFile(file), wanted));

    public static Recording Read(TextFile text, Func<string, bool> wanted) => CsvTable.Read(text, Names.Time, table =>
    {
        string path = text.Path;
        int timeColumn = table.Find(Names.Time);
        int[] columns = [.. table.Columns.Where(name => name != Names.Time && wanted(name)).Select(table.Find)];
        List<double> timesS = [];
        List<float>[] values = [.. columns.Select(_ => new List<float>())];
        while (table.NextRow())
        {
            double timeS = table.Number(timeColumn);
            if (double.IsNaN(timeS))
            {
                throw table.Problem($"{Names.Time} is empty. Give every row its time");
            }

            if (timesS.Count > 0 && timeS <= timesS[^1])
            {
                throw table.Problem(
                    $"{Names.Time} goes from {timesS[^1]} to {timeS}. It must rise: sort the rows, or pass the file "
                        + "through wearable import");
            }

            timesS.Add(timeS);
            Limits.RequireRoom(path, timesS.Count * (columns.Length + 2.0));
            for (int index = 0; index < columns.Length; index++)
            {
                values[index].Add((float)Math.Clamp(table.Number(columns[index]), -1e30, 1e30));
            }
        }

        if (timesS.Count == 0)
        {
            throw new InputException($"{path} has a header but no samples. Export the recording again.");
        }

        var signals = columns.Zip(values).ToDictionary(pair => table.Columns[pair.First], pair => pair.Second.ToArray());
        return new Recording(path, [.. timesS], signals) { FileColumns = table.Columns };
    });

    /// <summary>Gzipped if the name ends in .gz.</summary>
    public static void Write(OutputFiles files, string path, Recording recording) => files.Write(path, stream =>
    {
        bool isPacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using Stream? packed = isPacked ? new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true) : null;
        using var text = new StreamWriter(packed ?? stream, null, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        Write(text, recording);
    });

    /// <summary>Unknown values are written as empty cells.</summary>
    public static void Write(TextWriter text, Recording recording)
    {
        text.WriteLine(string.Join(',', [Names.Time, .. recording.Signals.Keys]));
        float[][] signals = [.. recording.Signals.Values];
        for (int row = 0; row < recording.TimesS.Length; row++)
        {
            WriteNumber(text, recording.TimesS[row], 6);
            foreach (float[] signal in signals)
            {
                text.Write(',');
                WriteNumber(text, signal[row], 4);
            }

            text.WriteLine();
        }
    }

    /// <summary>With at most this many decimals, and no zeros at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteNumber(TextWriter text, double value, int decimals)
    {
        double scaled = Math.Round(Math.Abs(value) * NumberReader.Tens[decimals]);
        if (!(scaled < 1e18))
        {
            text.Write(double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "");
            return;
        }

        // Written by hand, from the last digit: the general formatter would take most of a long import's time.
        Span<char> letters = stackalloc char[24];
        int start = letters.Length;
        long rest = (long)scaled;
        for (; decimals > 0 && rest % 10 == 0; decimals--)
        {
            rest /= 10;
        }

        for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10)
        {
            if (place == decimals && place > 0)
            {
                letters[--start] = '.';
            }

            letters[--start] = (char)('0' + rest % 10);
        }

        if (value < 0 && scaled > 0)
        {
            letters[--start] = '-';
        }

        text.Write(letters[start..]);
    }
}
