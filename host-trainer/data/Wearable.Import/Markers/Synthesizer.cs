using System.Numerics;
using Wearable.Core;
using Wearable.Import.Forces;
using Wearable.Import.Timing;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Markers;

/// <summary>Makes a recording of virtual sensors, force and joint curves from a trial's markers and plates.</summary>
internal sealed class Synthesizer
{
    // The filter has not settled nearer to the ends.
    private const double TrimmedS = 0.1;

    private const double MostMisfitM = 0.025;

    private readonly SynthesisOptions _options;
    private readonly MarkerSet _markers;
    private readonly Vector3 _up;
    private readonly List<VirtualSensor> _sensors;
    private readonly Dictionary<string, EvenSignal> _references = [];
    private readonly List<string> _warnings = [];
    private readonly double _massKg;

    /// <param name="paths">The markers' file, and any file of force on the same clock.</param>
    public Synthesizer(IReadOnlyList<string> paths, SynthesisOptions options)
    {
        _options = options;
        List<LabFile> files = LabFile.ReadAll(paths, options.Import).ConvertAll(file => file.RequireSound());
        _markers = files.Select(MarkerSet.In).FirstOrDefault(set => set is not null) ?? throw NoMarkers(paths[0]);
        LabFile markerFile = files.First(file => file.Path == _markers.Path);
        markerFile.Report(markerFile.Channels.First(IsMarker).SampleTimes, _warnings.Add);
        _up = _markers.Up;
        if (_up == default)
        {
            throw new InputException(
                $"{_markers.Path}: no markers are known to be on the pelvis and on a leg, so up is unknown. "
                + "docs/import.md names the known marker sets.");
        }

        Posture? standing = options.StandingPath is { } still
            ? Posture.Of(MarkerSet.In(LabFile.Read(still, new ImportOptions()).RequireSound()) ?? throw NoMarkers(still), .., _up)
            : null;
        RequireMetres();
        _sensors = FitAll(standing);
        _massKg = options.Import.MassKg ?? double.NaN;
        List<Triad> plates = Plates(markerFile, files.FindAll(file => file != markerFile));
        if (plates.Count > 0)
        {
            _markers = _markers.Beside(plates[0]);
            _markers = OnClockOf(plates[0], markerFile);
            (_references, _massKg) = ForceConverter.Convert(plates, _markers, options.Import, _warnings.Add);
        }

        if (standing is not null)
        {
            var contacts = plates is [var plate] ? FootContact.From(plate, _references, _markers) : null;
            foreach (Side side in (Side[])[Side.Left, Side.Right])
            {
                Leg.Of(_markers, standing, side)?.AddCurves(_references, contacts, _massKg);
            }
        }

        OffPlates.MakeUnknown(_references, paths[^1], _warnings.Add);
    }

    public IReadOnlyList<string> Warnings => [.. _warnings.Distinct()];

    /// <param name="placement">Turns and shifts each sensor at random; null leaves them level and in their places.</param>
    public Imported Record(Random? placement)
    {
        var signals = _sensors.SelectMany(sensor => sensor.Feel(_markers, _up, placement)).ToDictionary();
        int trimmed = Math.Min((int)Math.Round(TrimmedS * _markers.RateHz), (_markers.Frames - 1) / 2);
        var span = new EvenSignal(
            _markers.StartS + trimmed / _markers.RateHz, _markers.RateHz, new float[_markers.Frames - 2 * trimmed]);
        Recording recording = CommonGrid.Make(
            _markers.Path, signals.Concat(_references).ToDictionary(), [span], _options.Import.RateHz, 0);
        return new Imported(recording, _options.Import.RateHz ?? _markers.RateHz, _massKg, [], Warnings);
    }

    private static InputException NoMarkers(string path) => new($"{path} holds no markers. Give a C3D or TRC file.");

    private static bool IsMarker(Channel channel) => channel.Measure == Measure.Marker;

    // A file of force is often an export of the C3D file's own plates, which must not count twice.
    private static List<Triad> Plates(LabFile markerFile, List<LabFile> others)
    {
        const string Mend = "Give one trial at a time, and a standing trial with --standing.";
        List<Triad> own = ForceConverter.PlatesIn(markerFile), given = [.. others.SelectMany(ForceConverter.PlatesIn)];
        if (others.Find(file => !given.Exists(plate => plate.File == file)) is { } unused)
        {
            throw new InputException($"{unused.Path} holds no force. {Mend}");
        }

        if (own.Count > 0 && others.Find(file => file.Channels.Exists(IsMarker)) is { } trial)
        {
            throw new InputException($"{markerFile.Path} and {trial.Path} each hold both markers and force. {Mend}");
        }

        return others.Count > 0 ? given : own;
    }

    // C3D has no stamps. Force that was exported from a cropped trial may be stamped from zero, or by the frames' numbers.
    private MarkerSet OnClockOf(Triad plate, LabFile markerFile)
    {
        SampleTimes force = plate.SampleTimes.RequireSound();
        double frameS = 1 / _markers.RateHz;
        if (markerFile.Vendor == Tables.Vendors.C3d && Math.Abs(force.DurationS - (_markers.Frames - 1) * frameS) < 1.5 * frameS)
        {
            return _markers with { StartS = force.OriginS };
        }

        if (Math.Abs(force.OriginS - _markers.StartS) > frameS)
        {
            _warnings.Add(
                $"{plate.File.Path} starts at {force.OriginS:0.###} s and the markers at {_markers.StartS:0.###} s. They are "
                + "taken to be on one clock: check that neither was cropped and stamped anew.");
        }

        return _markers;
    }

    private void RequireMetres()
    {
        double heightM =
            Vector3.Dot(_markers.Middle(_markers.On(BodySites.Sacrum)), _up)
            - _markers.Tracks.Keys.Where(label => MarkerNames.SiteOf(label) is not null)
                .Min(label => Vector3.Dot(_markers.Middle([label]), _up));
        if (heightM is < 0.25 or > 1.6)
        {
            throw new InputException(
                $"{_markers.Path}: in its stated unit, the pelvis is {heightM:G3} m above the legs' lowest marker. Mend the unit."
            );
        }
    }

    private List<VirtualSensor> FitAll(Posture? standing)
    {
        var wanted = _options.Import.Sites is [_, ..] sites ? sites : [.. BodySites.All.Select(site => (site, (string?)null))];
        List<VirtualSensor> sensors =
            [.. Parallelism.Map(wanted, given => Fit(given.Site, given.Sensor, standing)).OfType<VirtualSensor>()];
        if (sensors.Count == 0)
        {
            throw new InputException(
                $"{_markers.Path}: no segment has three known markers. Name them, as in --site sacrum=LASI,RASI,SACR.");
        }

        _warnings.AddRange(sensors.Where(sensor => sensor.Segment.MisfitM > MostMisfitM).Select(sensor =>
            $"{_markers.Path}: the markers of {sensor.Site} miss their standing shape by {1000 * sensor.Segment.MisfitM:F0} mm. "
            + "Check their labels."));
        if (standing is null)
        {
            _warnings.Add(
                "Without --standing, the sensors are level at mid-stance instead, which tilts those on a shank or a thigh.");
        }

        return sensors;
    }

    // Null for a site that nobody asked for and that has too few markers.
    private VirtualSensor? Fit(string site, string? named, Posture? standing)
    {
        bool IsKnown(string label) => _markers.Tracks.ContainsKey(label) && standing?.Points.ContainsKey(label) != false;
        List<string> labels = named?.Split(',', StringSplitOptions.TrimEntries).ToList() ?? _markers.On(site).FindAll(IsKnown);
        if (labels.Find(label => !IsKnown(label)) is { } unknown)
        {
            throw new InputException(
                $"{_markers.Path} or its standing trial has no marker \"{unknown}\". wearable inspect lists them.");
        }

        if (labels.Count is 1 or 2 && named is null && BodySites.IsLeg(site))
        {
            labels.AddRange(_markers.Tracks.Keys.Where(label => IsKnown(label) && MarkerNames.IsAtJointOf(label, site)));
        }

        Posture? posture = labels.Count < 3 ? null : standing ?? Posture.Within(_markers, site, labels, _up);
        if (posture is null || !labels.TrueForAll(posture.Points.ContainsKey))
        {
            return _options.Import.Sites.Count == 0 ? null : throw new InputException(
                $"{_markers.Path}: {site} needs three markers that are seen together. Name them, as in --site {site}=A,B,C.");
        }

        var segment = new MarkerSegment(
            [.. labels.Select(label => posture.Points[label])], [.. labels.Select(label => _markers.Tracks[label])],
            _markers.RateHz,
            _options.CutoffHz);
        return new VirtualSensor(site, labels, segment, posture);
    }
}
