using System.Text.RegularExpressions;

namespace Wearable.Import.Tables;

/// <summary>Reads a column's name as words: a measure, an axis and a unit. The words that are left name the device.</summary>
internal static partial class ColumnNames
{
    private static readonly Dictionary<string, Measure> Words = new (Measure Measure, string Words)[]
    {
        (Measure.Acceleration, "a acc accel accl acceleration accelerometer accelerations totalacceleration 加速度"),
        (Measure.LinearAcceleration, "linacc linaccel linearacc linearaccel linearacceleration useracceleration useraccel"),
        (Measure.FreeAcceleration, "freeacc freeacceleration earthacceleration"),
        (Measure.Gravity, "gravity grav"),
        (Measure.AngularRate, "g w as gyr gyro gyroscope angvel angularvelocity rotationrate omega 角速度"),
        (Measure.Quaternion, "q quat quaternion 四元数"),
        (Measure.EulerAngle, "euler"),
        (Measure.Force, "f for force forces grf"),
        (Measure.CentreOfPressure, "c cop"),
        (Measure.Other, "m t h mag magn magnetometer magnetic moment mom torque angle emg velinc oriinc bias 角度 磁场"),
    }.SelectMany(kind => kind.Words.Split(' ').Select(word => (word, kind.Measure))).ToDictionary();

    private static readonly string[] Fillers = ["axis", "cal", "raw", "ground", "data", "element", "motion"];

    private static readonly string[] Variants = ["ln", "wr", "highg", "lowg", "hg", "high", "low", "uncalibrated"];

    /// <param name="unit">From a row of units, if there is one.</param>
    public static Meaning Read(string name, string unit = "")
    {
        if (Names.IsCurveColumn(CsvTable.Snake(name)))
        {
            return new Meaning(Measure.Curve);
        }

        (name, unit) = WithoutUnit(name, unit);
        string text = name.ToLowerInvariant();
        if (MatrixCell().Match(text) is { Success: true } cell)
        {
            return new Meaning(Measure.RotationMatrix, 3 * (cell.Groups[1].Value[0] - '1') + cell.Groups[2].Value[0] - '1');
        }

        List<string> words = [.. Word().Matches(Joined().Replace(text, "$1$2")).Select(word => word.Value)];

        // Shimmer's raw counts, beside the calibrated values.
        Meaning meaning =
            words.Contains("uncal") ? new Meaning(Measure.Other, Unit: unit) : Clock(words, unit) ?? Signal(words, unit);

        // In "LeftFx" only a capital parts the words.
        return meaning.Measure == Measure.Other && CapitalEnd().Match(name) is { Success: true } end
            && Read(name.Insert(end.Index, " "), unit) is { Measure: Measure.Force or Measure.AngularRate } parted
                ? parted
                : meaning;
    }

    /// <summary>The measure that a file's name gives its bare x, y and z, or null.</summary>
    public static Measure? InFileName(string path) => Path.GetFileName(path).ToLowerInvariant() switch
    {
        string name when name.Contains("gyro") => Measure.AngularRate,
        string name when name.Contains("magnet") => Measure.Other,
        string name when name.Contains("earth") && name.Contains("acc") => Measure.FreeAcceleration,
        string name when name.Contains("linear") && name.Contains("acc") => Measure.LinearAcceleration,
        string name when name.Contains("accel") => Measure.Acceleration,
        string name when name.Contains("gravity") && !name.Contains("with") => Measure.Gravity,
        string name when name.Contains("quaternion") => Measure.Quaternion,
        _ => null,
    };

    private static (string Name, string Unit) WithoutUnit(string name, string unit)
    {
        if (Bracketed().Match(name) is { Success: true } bracketed && !bracketed.Groups[2].Value.Any(char.IsAsciiDigit)
            | Units.MeasureOf(bracketed.Groups[2].Value) is not null)
        {
            string inside = bracketed.Groups[2].Value.Trim();
            return inside.ToLowerInvariant() is "x" or "y" or "z"
                ? (name, unit)
                : (bracketed.Groups[1].Value, Units.MeasureOf(unit) is null && inside != "" ? inside : unit);
        }

        int at = name.LastIndexOfAny(['_', ' ']);
        return at > 0 && Units.MeasureOf(name[(at + 1)..]) is not null
            ? (name[..at], unit == "" ? name[(at + 1)..] : unit)
            : (name, unit);
    }

    private static Meaning? Clock(List<string> words, string unit)
    {
        string joined = string.Concat(words);
        Measure? measure = joined switch
        {
            "subframe" => Measure.SubFrame,
            "packetcounter" or "counter" or "packet" or "frame" or "frames" or "sample" or "samples" or "samplenumber"
                or "sampleindex" or "framenumber" or "index" => Measure.Counter,
            "设备名称" or "devicename" or "device" or "deviceid" or "sensor" or "sensorid" or "address" => Measure.DeviceName,
            "t" or "ts" or "时间" or "時間" or "zeit" or "temps" or "tiempo" or "millis" or "micros" or "seconds" => Measure.Time,
            _ when joined.StartsWith("utc", StringComparison.Ordinal) && !joined.Contains("time") => Measure.Other,
            _ when joined.Contains("timestamp") || joined.EndsWith("timefine", StringComparison.Ordinal) => Measure.Time,
            _ when words.Any(word => word is "time" or "datetime" or "epoch" or "epoc" or "elapsed") => Measure.Time,
            _ => Units.MeasureOf(unit) == Measure.Time ? Measure.Time : null,
        };
        return measure is null ? null : new Meaning(measure.Value, Unit: joined is "millis" or "micros" ? joined : unit);
    }

    private static Meaning Signal(List<string> words, string unit)
    {
        List<(Measure Measure, bool IsLetter)> named = [];
        List<string> rest = [];
        int axis = -1;
        bool hasAxisWord = words.Exists(word => word is "x" or "y" or "z");
        foreach (string word in words)
        {
            int last = "xyzw".IndexOf(word[^1]);
            string stem = last < 0 ? word : word[..^1];
            if (word is "scalar" || (stem == "" && (word != "w" || !hasAxisWord)))
            {
                axis = word is "scalar" ? 3 : last;
            }
            else if (word is "roll" or "pitch" or "yaw" && words.Count == 1)
            {
                return new Meaning(Measure.EulerAngle, "rpy".IndexOf(word[0]), Unit: unit);
            }
            else if (Words.TryGetValue(word, out Measure whole) && (word.Length > 1 || hasAxisWord || word == "q"))
            {
                named.Add((whole, word.Length == 1));
            }
            else if (last >= 0 && stem is "v" or "p" && named.Exists(name => name.Measure == Measure.Force))
            {
                // OpenSim's vector and point of application.
                axis = last;
                named.Add((stem == "v" ? Measure.Force : Measure.CentreOfPressure, false));
            }
            else if (Ending(stem) is { } ending && (last >= 0 || ending.Length > 2))
            {
                axis = last < 0 ? axis : last;
                named.Add((Words[ending], ending.Length == 1));
                rest.Add(stem[..^ending.Length]);
            }
            else
            {
                rest.Add(word);
            }
        }

        Measure measure = Decide(named, rest, Units.MeasureOf(unit));
        if (measure == Measure.Quaternion
            && axis < 0
            && rest.FindLastIndex(word => word is "0" or "1" or "2" or "3") is >= 0 and int at)
        {
            axis = (rest[at][0] - '0' + 3) % 4;
            rest.RemoveAt(at);
        }

        string variant = string.Concat(rest.Where(Variants.Contains));
        rest.RemoveAll(word => word == "" || Fillers.Contains(word) || Variants.Contains(word));
        return axis < 0 || measure == Measure.Other || (axis == 3 && measure is not (Measure.Quaternion or Measure.Unnamed))
            ? new Meaning(Measure.Other, Unit: unit)
            : new Meaning(measure, axis, string.Join(' ', rest.Distinct()), variant, unit);
    }

    // "lumbaracc" ends in a measure; a word of one or two letters has to be the whole of it.
    private static string? Ending(string stem) =>
        Words.ContainsKey(stem)
            ? stem
            : Words
                .Keys.Where(word =>
                    word.Length > 2 && word is not ("for" or "mom") && stem.EndsWith(word, StringComparison.Ordinal))
                .MaxBy(word => word.Length);

    private static Measure Decide(List<(Measure Measure, bool IsLetter)> named, List<string> rest, Measure? ofUnit)
    {
        // "Force plate 1 Mx" is a moment: the last word is the most particular. But "Accelerometer A x" is not a letter's.
        bool hasWord = named.Exists(name => !name.IsLetter && name.Measure != Measure.Force);
        (Measure measure, bool isLetter) = named.LastOrDefault(
            name => !hasWord || !name.IsLetter, (Measure: Measure.Unnamed, IsLetter: true));

        // A magnetometer's "Mx (G)" is in gauss.
        if (isLetter && ofUnit is { } stated
            && (measure, stated) is not ((Measure.CentreOfPressure, Measure.Marker) or (Measure.Other, Measure.Acceleration)))
        {
            // Kistler's "Ax" in metres is a centre of pressure, and a word in any language with m/s² an acceleration.
            measure = stated == Measure.Marker && measure != Measure.Unnamed ? Measure.Other : stated;
        }

        bool Take(params string[] modifiers) => rest.RemoveAll(modifiers.Contains) > 0;
        return measure switch
        {
            Measure.Unnamed when Take("orientation") => Measure.Quaternion,
            Measure.Unnamed when rest.Exists(word => !word.All(char.IsAsciiDigit) && !Fillers.Contains(word)) => Measure.Other,
            Measure.Acceleration when Take("angular", "ang") => Measure.Other,
            Measure.Acceleration when Take("earth", "global", "world", "free") => Measure.FreeAcceleration,
            Measure.Acceleration when Take("linear", "lineare", "lin", "user") => Measure.LinearAcceleration,
            Measure.Force when ofUnit is Measure.Marker => Measure.Other,
            _ => measure,
        };
    }

    [GeneratedRegex(@"^(.*?)\s*[(\[（]((?:[^()\[\]（）]|\([^()]*\))*)[)\]）]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex("(?<=[a-z])(F[xyz]|[XYZ])$")]
    private static partial Regex CapitalEnd();

    [GeneratedRegex(@"^mat\[([1-3])\]\[([1-3])\]$")]
    private static partial Regex MatrixCell();

    [GeneratedRegex(@"(angular|rotation|high|low)[ _-](velocity|rate|g)(?![a-z])")]
    private static partial Regex Joined();

    [GeneratedRegex(@"\p{IsCJKUnifiedIdeographs}+|[\p{L}-[\p{IsCJKUnifiedIdeographs}]]+|[0-9]+")]
    private static partial Regex Word();
}
