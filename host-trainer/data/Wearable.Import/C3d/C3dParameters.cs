using System.Text;

namespace Wearable.Import.C3d;

/// <summary>A C3D file's parameters, by "GROUP:NAME". One that is absent or damaged is empty.</summary>
internal sealed class C3dParameters
{
    private readonly Dictionary<string, (int Type, int[] Sizes, byte[] Data)> _all = [];
    private readonly C3dBytes _numbers;

    /// <param name="section">Ends where the parameters are declared to: a last link may point into the samples.</param>
    public C3dParameters(ReadOnlySpan<byte> section, C3dBytes numbers)
    {
        _numbers = numbers;
        Dictionary<int, string> groups = [];
        List<(int Group, string Name, (int, int[], byte[]) Value)> found = [];
        for (int at = 4; at + 2 < section.Length && section[at] != 0;)
        {
            int group = (sbyte)section[at + 1], link = at + 2 + Math.Abs((int)(sbyte)section[at]);
            if (link + 2 > section.Length)
            {
                break;
            }

            string name = Encoding.Latin1.GetString(section[(at + 2)..link]).Trim().ToUpperInvariant();
            if (group < 0)
            {
                groups[-group] = name;
            }
            else if (Value(section[(link + 2)..]) is { } value)
            {
                found.Add((group, name, value));
            }

            at = numbers.Unsigned(section[link..]) is > 0 and int next ? link + next : section.Length;
        }

        found.ForEach(parameter => _all[$"{groups.GetValueOrDefault(parameter.Group)}:{parameter.Name}"] = parameter.Value);
    }

    public int FirstSize(string name) => _all.TryGetValue(name, out var value) ? value.Sizes.FirstOrDefault(1) : 0;

    public double Number(string name, double absent, bool isUnsigned = false) => Numbers(name, isUnsigned).FirstOrDefault(absent);

    public double[] Numbers(string name, bool isUnsigned = false) =>
    [
        .. Parts(name).Where(part => part.Type > 0).SelectMany(part => part.Data.Chunk(part.Type).Select(bytes => part.Type switch
        {
            1 => bytes[0],
            2 => isUnsigned ? _numbers.Unsigned(bytes) : _numbers.Integer(bytes),
            _ => (double)_numbers.Real(bytes),
        })),
    ];

    public string[] Texts(string name) =>
        [
            .. Parts(name)
                .Where(part => part.Type < 0)
                .SelectMany(part => part.Data.Chunk(Math.Max(1, part.Sizes.FirstOrDefault(1))))
                .Select(bytes =>
                    System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes))
                .Select(text => string.Concat(text.Where(letter => !char.IsControl(letter))).Trim()),
        ];

    private static (int, int[], byte[])? Value(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [1 or 2 or 4 or 255, <= 7, ..] || bytes.Length < 2 + bytes[1])
        {
            return null;
        }

        int type = (sbyte)bytes[0], start = 2 + bytes[1];
        int[] sizes = Array.ConvertAll(bytes[2..start].ToArray(), size => (int)size);
        long length = sizes.Aggregate((long)Math.Abs(type), (product, size) => product * size);
        return start + length <= bytes.Length ? (type, sizes, bytes.Slice(start, (int)length).ToArray()) : null;
    }

    // A list of over 255 entries goes on in NAME2, NAME3 and so on.
    private IEnumerable<(int Type, int[] Sizes, byte[] Data)> Parts(string name) =>
        Enumerable.Range(1, 255)
            .Select(part => part == 1 ? name : name + part)
            .TakeWhile(_all.ContainsKey)
            .Select(key => _all[key]);
}
