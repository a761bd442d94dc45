using Wearable.Core;
using Wearable.Core.Leg;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;

namespace Wearable.Tests.Core.Refitting;

/// <summary>Sets each step that the leg's detector finds beside the lab's contact, and measures what its rules assume.</summary>
internal sealed class TimingFit : IWindowListener
{
    private const double MatchedWithinPeriods = 0.35;

    private readonly Trial _trial;
    private readonly List<Contact> _contacts;
    private readonly LegDetector _detector;
    private readonly LegSegment _segment;
    private readonly List<StepTiming> _steps = [];

    private TimingFit(Trial trial)
    {
        (_trial, _contacts) = (trial, [.. trial.Contacts]);
        _detector = new LegDetector(trial.Stream.Site, new Orientation(), this);
        _segment = new LegSegment(_detector.History);
    }

    public static List<StepTiming> Of(Trial trial)
    {
        var fit = new TimingFit(trial);
        trial.Stream.Play((first, count) => fit._detector.Push(trial.Stream.Frames, first, count), fit._detector.Skip);
        return fit._steps;
    }

    public void OnWindow(StepWindow window)
    {
        double anchorS = _trial.Stream.TimeS(window.AnchorSample + (double)window.AnchorFraction);
        double withinS = MatchedWithinPeriods * window.PeriodSamples * Imu.SampleS;
        if (window.Gait == _trial.Gait && (window.Flags & ~StepFlags.Clipped) == 0
            && _contacts.Find(each => Math.Abs(each.ContactS - anchorS) < withinS) is { } contact)
        {
            double toeOffSamples = (contact.ToeOffS - anchorS) * Imu.RateHz;
            _steps.Add(new StepTiming(
                _trial,
                window.PeriodSamples,
                window.PeriodSamples / _detector.SwingSamples,
                (contact.ContactS - anchorS) * Imu.RateHz,
                toeOffSamples - window.ToeOff * window.PeriodSamples,
                ShareOfPeak(window, window.AnchorSample + window.AnchorFraction + toeOffSamples)));
        }
    }

    private double ShareOfPeak(StepWindow window, double toeOffSample)
    {
        int first = window.SampleAt(WalkingLeg.EarliestPushOff), end = _detector.History.Count - 2;
        if (!(toeOffSample > first && toeOffSample < end))
        {
            return double.NaN;
        }

        int before = (int)toeOffSample;
        return double.Lerp(_segment.PitchDegPerS(before, 1), _segment.PitchDegPerS(before + 1, 1), toeOffSample - before)
            / _segment.PitchDegPerS(_segment.PitchExtreme(first, end, 1), 1);
    }
}

/// <param name="ToeOffLateSamples">How long after the rule's toe-off the lab's came.</param>
/// <param name="ToeOffShareOfPeak">Of the pitch rate, at the lab's toe-off.</param>
internal sealed record StepTiming(
    Trial Trial, double PeriodSamples, double PeriodPerSwing, double ContactDelaySamples, double ToeOffLateSamples,
    double ToeOffShareOfPeak);
