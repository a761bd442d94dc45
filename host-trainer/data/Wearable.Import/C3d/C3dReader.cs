using Wearable.Import.Tables;
using Wearable.Import.Timing;

namespace Wearable.Import.C3d;

/// <summary>Reads a C3D file's markers and analog channels. Its subject parameters are never looked at.</summary>
internal sealed class C3dReader
{
    private const int Block = 512, MostShortFrames = 65535;

    private readonly InputFile _input;
    private readonly C3dBytes _numbers;
    private readonly C3dParameters _parameters;
    private readonly int _points, _analogs, _samplesPerFrame, _dataStart;
    private readonly float _pointScale;
    private readonly double _frameRateHz, _frames;

    private C3dReader(InputFile input)
    {
        _input = input;
        ReadOnlySpan<byte> head = input.Head;
        int start = (head[0] - 1) * Block;
        _numbers = new C3dBytes(head[start + 3]);
        int dataBlock = _numbers.Unsigned(head[16..]);

        // Some writers count one block too few, so the section is taken to reach the samples.
        int end = Math.Min(
            head.Length, (dataBlock - 1) * Block > start ? (dataBlock - 1) * Block : start + head[start + 2] * Block);
        _parameters = new C3dParameters(head[start..end], _numbers);
        _dataStart = ((dataBlock > 1 ? dataBlock : (int)_parameters.Number("POINT:DATA_START", 0, isUnsigned: true)) - 1) * Block;
        _points = _numbers.Unsigned(head[2..]);
        _pointScale = _numbers.Real(head[12..]);
        _frameRateHz = (double)(decimal)Math.Clamp(_numbers.Real(head[20..]) is var rateHz && rateHz > 0 ? rateHz : 0, 0, 1e7f);
        int analogWords = _numbers.Unsigned(head[4..]);
        _analogs = analogWords == 0 ? 0 : (int)_parameters.Number("ANALOG:USED", 0, isUnsigned: true);
        _samplesPerFrame = _analogs > 0 ? analogWords / _analogs : 0;
        _frames = FrameCount(_numbers.Unsigned(head[6..]), _numbers.Unsigned(head[8..]));
        if (_dataStart <= start || _frameRateHz < 0.01 || !float.IsFinite(_pointScale) || _analogs < 0
            || _frameRateHz * Math.Max(1, _samplesPerFrame) > SampleTimesBuilder.MostRateHz
            || _analogs * _samplesPerFrame != analogWords || _points + analogWords == 0 || !(_frames >= 0))
        {
            throw new InputException($"{input.Path} is a damaged C3D file: its header and parameters disagree. Export it again.");
        }
    }

    public static bool Recognizes(byte[] head) => head is [>= 2, 0x50, ..] && (head[0] - 1) * Block + 4 <= head.Length
        && head[(head[0] - 1) * Block + 3] is >= C3dBytes.Intel and <= C3dBytes.Mips && head.AsSpan(0, Block).Contains((byte)0);

    public static LabFile Read(InputFile input) => new C3dReader(input).Read();

    // The header's 16 bits end at 65,535 frames. Vicon and C-Motion each put the true count in parameters of their own.
    private double FrameCount(int first, int last)
    {
        double Field(string name) =>
            _parameters.Numbers(name, isUnsigned: true) is [double low, double high] ? low + 65536 * high : double.NaN;
        double[] longer =
        [
            Field("TRIAL:ACTUAL_END_FIELD") - Field("TRIAL:ACTUAL_START_FIELD") + 1,
            _parameters.Number("POINT:LONG_FRAMES", 0),
            _parameters.Number("POINT:FRAMES", 0, isUnsigned: true),
        ];
        double inHeader = last - first + 1, most = longer.Where(double.IsFinite).Max();
        return most > MostShortFrames
            || (most > inHeader && (last == MostShortFrames || inHeader <= 0) && most != MostShortFrames)
                ? most
            : last == MostShortFrames ? double.PositiveInfinity
            : inHeader;
    }

    private LabFile Read()
    {
        var file = new LabFile(_input.Path, Vendors.C3d);
        int size = _pointScale < 0 ? 4 : 2, words = 4 * _points + _analogs * _samplesPerFrame, frames = 0;
        bool isUnsigned = _parameters.Texts("ANALOG:FORMAT") is [string format, ..] && format.StartsWith('U');
        Blocks<float>[] markers = [.. Enumerable.Range(0, 3 * _points).Select(_ => new Blocks<float>())];
        Blocks<float>[] analogs = [.. Enumerable.Range(0, _analogs).Select(_ => new Blocks<float>())];
        byte[] frame = new byte[words * size];
        _input.ReadAtLeast(new byte[_dataStart], _dataStart, throwOnEndOfStream: false);
        float Word(int index, bool unsigned = false) => size == 4
            ? _numbers.Real(frame.AsSpan(4 * index)) is var real && Math.Abs(real) < 1e15 ? real : float.NaN
            : unsigned ? _numbers.Unsigned(frame.AsSpan(2 * index)) : _numbers.Integer(frame.AsSpan(2 * index));
        for (; frames < _frames && _input.ReadAtLeast(frame, frame.Length, throwOnEndOfStream: false) == frame.Length; frames++)
        {
            // Without a count, the zeros that fill the last block are the only sign of the end.
            if (double.IsInfinity(_frames) && frames >= MostShortFrames && !frame.AsSpan().ContainsAnyExcept((byte)0))
            {
                break;
            }

            Limits.RequireRoom(_input.Path, (frames + 1.0) * words);
            for (int point = 0; point < _points; point++)
            {
                bool isHidden =
                    Word(4 * point + 3) < 0 || (Word(4 * point) == 0 && Word(4 * point + 1) == 0 && Word(4 * point + 2) == 0);
                for (int axis = 0; axis < 3; axis++)
                {
                    markers[3 * point + axis].Add(isHidden ? float.NaN : Word(4 * point + axis) * (size == 4 ? 1 : _pointScale));
                }
            }

            for (int word = 4 * _points; word < words; word++)
            {
                analogs[(word - 4 * _points) % _analogs].Add(Word(word, isUnsigned));
            }
        }

        if (frames == 0 || (frames < _frames && double.IsFinite(_frames)))
        {
            file.Problems.Add($"{_input.Path} is cut short, at frame {frames} of {_frames}. Copy or export it again.");
        }

        AddAnalogs(file, analogs, SampleTimes.Even(frames * _samplesPerFrame, _frameRateHz * _samplesPerFrame), isUnsigned);
        AddMarkers(file, markers, SampleTimes.Even(frames, _frameRateHz));
        return file;
    }

    private void AddAnalogs(LabFile file, Blocks<float>[] analogs, SampleTimes timeline, bool isUnsigned)
    {
        double[] scales = _parameters.Numbers("ANALOG:SCALE"), offsets = _parameters.Numbers("ANALOG:OFFSET", isUnsigned);
        string[] labels = _parameters.Texts("ANALOG:LABELS"), units = _parameters.Texts("ANALOG:UNITS");
        double general = _parameters.Number("ANALOG:GEN_SCALE", 1);
        List<Channel> channels = [];
        for (int index = 0; index < _analogs; index++)
        {
            double scale = general * (index < scales.Length ? scales[index] : 1), offset = offsets.ElementAtOrDefault(index);
            float[] values = analogs[index].Take(timeline.Rows);
            foreach (ref float value in values.AsSpan())
            {
                value = (float)Math.Clamp((value - offset) * scale, -1e15, 1e15);
            }

            string name = labels.ElementAtOrDefault(index) is { Length: > 0 } label ? label : $"analog {index + 1}";
            Meaning meaning = ColumnNames.Read(name, units.ElementAtOrDefault(index) ?? "");

            // Force comes from the plates' own parameters. Sensors may repeat their labels.
            int repeats = channels.Count(earlier => earlier.Name == name && meaning.Axis >= 0);
            meaning = meaning.Measure is Measure.Acceleration or Measure.AngularRate
                ? meaning with { Device = repeats == 0 ? meaning.Device : $"{meaning.Device} #{repeats + 1}".Trim() }
                : new Meaning(Measure.Other, Unit: meaning.Unit);
            channels.Add(new Channel(name, meaning, timeline, values));
        }

        if (scales.Length < _analogs)
        {
            file.Problems.Add($"{file.Path} is a damaged C3D file: ANALOG:SCALE lacks channels. Export it again.");
        }

        C3dPlates.Add(file, _parameters, channels);
        file.Channels.AddRange(channels);
        file.Columns.AddRange(channels.Select(channel => channel.Name));
    }

    private void AddMarkers(LabFile file, Blocks<float>[] markers, SampleTimes timeline)
    {
        string[] labels = _parameters.Texts("POINT:LABELS");
        string unit = _parameters.Texts("POINT:UNITS").FirstOrDefault("");

        // Nexus stores a model's results as points too.
        HashSet<string> results =
        [
            .. ((string[])["ANGLES", "FORCES", "MOMENTS", "POWERS", "SCALARS"]).SelectMany(kind =>
                _parameters.Texts($"POINT:{kind}")),
        ];
        for (int point = 0; point < _points; point++)
        {
            string label = labels.ElementAtOrDefault(point) is { Length: > 0 } known ? known : $"marker {point + 1}";
            string name = label[(label.LastIndexOf(':') + 1)..];
            file.Columns.Add(name);
            for (int axis = 0; axis < 3 && !results.Contains(label); axis++)
            {
                file.Channels.Add(new Channel(
                    $"{name} {"xyz"[axis]}", new Meaning(Measure.Marker, axis, name, Unit: unit), timeline,
                    markers[3 * point + axis].Take(timeline.Rows)));
            }
        }
    }
}
