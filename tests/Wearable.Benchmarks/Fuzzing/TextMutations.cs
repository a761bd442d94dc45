using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Wearable.Benchmarks.Fuzzing;

/// <summary>Damage that leaves a table a table, and JSON well formed, so that it reaches what lies behind the reading.</summary>
internal static class TextMutations
{
    private static readonly string[] Numbers =
    [
        "0", "1", "2", "3", "-1", "0.5", "7", "100", "1e-9", "1e-300", "3000", "100000", "2147483647", "-2147483648", "1e15",
        "9223372036854775807", "1e38", "-1e300", "1.7e308",
    ];

    private static readonly string[] Words =
    [
        "", " ", "NaN", "-", "\"", "\"a\nb\"", "1,5", "1.234.567", "=1+1", "\0", "a\0b", "\u001B[2J", "é", "時間", "..", "/",
        "x", "(g)", "23:59:59.999", "9999-12-31 23:59:59", "0001-01-01", "0 Hz", "1e9 Hz", "left", "Frame", "time (ms)",
        new('9', 400),
    ];

    private static readonly double[] Factors = [0, -1, 1e-9, 1e-3, 0.1, 3, 1e3, 1e9, 1e30, 1e300];

    public static byte[] OfTable(byte[] sound, Random random)
    {
        if (random.Next(6) == 0)
        {
            return Mutations.OfBytes(sound, random, headBytes: 400);
        }

        string text = Encoding.UTF8.GetString(sound);
        char separator = text.Contains('\t') ? '\t' : ',';
        List<List<string>> rows = [.. text.TrimEnd('\n').Split('\n').Select(line => line.Split(separator).ToList())];
        for (int left = random.Next(1, 4); left > 0 && rows.Count > 0; left--)
        {
            Change(rows, random);
        }

        return Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(separator, row) + "\n")));
    }

    public static string OfJson(string sound, Random random)
    {
        JsonNode root = JsonNode.Parse(sound)!;
        for (int left = random.Next(1, 3); left > 0 && Below(root).ToList() is [_, ..] nodes; left--)
        {
            JsonNode node = random.Pick(nodes);
            switch (random.Next(10), node.Parent)
            {
                case (0, JsonObject parent):
                    parent.Remove(node.GetPropertyName());
                    break;
                case (0 or 1, JsonArray parent):
                    parent.Remove(node);
                    break;
                case (2, JsonArray parent):
                    parent.Add(node.DeepClone());
                    break;
                case (3, _):
                    node.ReplaceWith(JsonNode.Parse(random.Pick(["null", "null", "[]", "{}", "true", "1e999"])));
                    break;
                case (4, _):
                    node.ReplaceWith(random.Pick(nodes).DeepClone());
                    break;
                default:
                    node.ReplaceWith(
                        node.GetValueKind() == System.Text.Json.JsonValueKind.String
                            ? JsonValue.Create(random.Pick(Words))
                            : JsonNode.Parse(random.Pick(Numbers)));
                    break;
            }
        }

        return random.Next(100) == 0 ? "null" : root.ToJsonString();
    }

    private static IEnumerable<JsonNode> Below(JsonNode node) =>
        (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
            .OfType<JsonNode>().SelectMany(child => Below(child).Prepend(child));

    private static void Change(List<List<string>> rows, Random random)
    {
        // Headers, the last row and the first columns, which hold the time, decide the most.
        int at = random.Pick([random.Next(Math.Min(7, rows.Count)), random.Next(rows.Count), rows.Count - 1]);
        int column = random.Next(random.Next(2) == 0 ? Math.Min(2, rows[at].Count) : rows[at].Count);
        int count = Math.Min(rows.Count - at, random.Pick([1, 1, 3, 50, rows.Count]));
        List<List<string>> some = rows.GetRange(at, count).FindAll(row => column < row.Count);
        (string word, double factor) = (random.Pick(random.Next(2) == 0 ? Numbers : Words), random.Pick(Factors));
        switch (random.Next(10))
        {
            case 0:
                rows.RemoveRange(at, count);
                break;
            case 1:
                rows.InsertRange(random.Next(rows.Count), rows.GetRange(at, count).Select(row => row.ToList()));
                break;
            case 2:
                rows.Reverse(at, count);
                break;
            case 3:
                rows.FindAll(row => column < row.Count && row.Count > 1).ForEach(row => row.RemoveAt(column));
                break;
            case 4:
                rows.FindAll(row => column < row.Count).ForEach(row => row.Add(row[column]));
                break;
            case 5:
                some.ForEach(row => row[column] = Calculated(row[column], value => value * factor));
                break;
            case 6:
                some.ForEach(row => row[column] = Calculated(row[column], value => value + 100 * factor));
                break;
            case 7:
                rows[at][column] = random.Pick(rows[at]) + random.Pick(["", word]);
                break;
            default:
                some.ForEach(row => row[column] = word);
                break;
        }
    }

    private static string Calculated(string cell, Func<double, double> change) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out double value)
            ? change(value).ToString(CultureInfo.InvariantCulture)
            : cell;
}
