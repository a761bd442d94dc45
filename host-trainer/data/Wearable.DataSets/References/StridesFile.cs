using Wearable.Core;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.DataSets.References;

/// <summary>The optional <c>&lt;trial&gt;.strides.csv</c> beside a recording.</summary>
internal static class StridesFile
{
    private const string ContactColumn = "initial_contact_s", ToeOffColumn = "toe_off_s";

    private static readonly string[] StrideColumns =
    [
        "next_initial_contact_s",
        "stride_length_m",
        "speed_mps",
        "swing_peak_heel_speed_mps",
    ];

    public static string PathFor(string recordingPath, string kind = "strides")
    {
        string name = recordingPath.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? recordingPath[..^3] : recordingPath;
        return Path.ChangeExtension(name, $".{kind}.csv");
    }

    /// <summary>Null if the recording has no such file.</summary>
    /// <param name="kind">"peer" for another program's results, which have the same columns.</param>
    public static List<Contact>? ReadFor(string recordingPath, string kind = "strides") =>
        File.Exists(PathFor(recordingPath, kind)) ? CsvTable.Read(PathFor(recordingPath, kind), ContactColumn, Read) : null;

    public static void Write(TextWriter text, IEnumerable<Contact> contacts)
    {
        text.WriteLine(string.Join(',', ["side", ContactColumn, ToeOffColumn, .. StrideColumns]));
        foreach (Contact contact in contacts)
        {
            text.Write(Names.Of(contact.Side));
            foreach (
                double value in new[]
                {
                    contact.ContactS,
                    contact.ToeOffS,
                    contact.StrideEndS,
                    contact.StrideLengthM,
                    contact.SpeedMps,
                    contact.PeakFootSpeedMps,
                })
            {
                text.Write(',');
                RecordingFile.WriteNumber(text, value, 4);
            }

            text.WriteLine();
        }
    }

    private static List<Contact> Read(CsvTable table)
    {
        int sideColumn = table.Find("side"),
            contactColumn = table.Require(ContactColumn),
            toeOffColumn = table.Require(ToeOffColumn);
        List<Contact> contacts = [];
        while (table.NextRow())
        {
            Side side = table.Text(sideColumn).ToLowerInvariant() switch
            {
                "left" or "l" => Side.Left,
                "right" or "r" => Side.Right,
                "" or "unknown" => Side.Unknown,
                string other => throw table.Problem($"side is \"{other}\". Write left or right, or leave it empty"),
            };
            double[] stride = [.. StrideColumns.Select(name => table.Number(table.Find(name)))];
            var contact = new Contact(
                side,
                table.Number(contactColumn),
                table.Number(toeOffColumn),
                stride[0],
                stride[1],
                stride[2],
                stride[3]);
            if (double.IsNaN(contact.ContactS) || contact.ToeOffS <= contact.ContactS)
            {
                throw table.Problem($"{ContactColumn} is empty or not before {ToeOffColumn}. Mend or remove the line");
            }

            if (contact.StrideEndS <= contact.ContactS)
            {
                throw table.Problem($"{StrideColumns[0]} is not after {ContactColumn}. Mend it, or leave it empty");
            }

            contacts.Add(contact);
        }

        return [.. contacts.Distinct().OrderBy(contact => contact.ContactS)];
    }
}
