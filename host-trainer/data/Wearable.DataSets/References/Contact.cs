using Wearable.Core;

namespace Wearable.DataSets.References;

/// <summary>
/// A foot contact as the lab measured it, on the recording's clock, and the stride that it begins. Unknown is NaN.
/// </summary>
/// <param name="StrideEndS">The same foot's next contact.</param>
internal sealed record Contact(
    Side Side,
    double ContactS,
    double ToeOffS,
    double StrideEndS = double.NaN,
    double StrideLengthM = double.NaN,
    double SpeedMps = double.NaN,
    double PeakFootSpeedMps = double.NaN)
{
    public Contact Shift(double shiftS) =>
        this with { ContactS = ContactS + shiftS, ToeOffS = ToeOffS + shiftS, StrideEndS = StrideEndS + shiftS };
}
