using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// How far above the ankle a shank pod sits. While the foot is flat, the pod's level acceleration is this length times
/// that of the shank's axis, so each walking stance gives a least-squares estimate. A running stance is too short and
/// too shaken to give one.
/// </summary>
internal sealed class ShankLever(Strapdown strapdown)
{
    public const float TypicalM = 0.18f;

    public float LengthM = TypicalM;

    private const float ShortestM = 0.05f, LongestM = 0.35f;
    private const int MemoryStrides = 20;

    // From when the foot is down until before the heel rises, in step periods from the anchor.
    private const float FlatStart = 0.2f, FlatEnd = 0.5f;
    private const int SpanSamples = 4;

    // The squared bend of the axis's path below which a stance says nothing.
    private const float LeastSquares = 1e-5f;

    private readonly Vector _pod = new(), _axis = new();

    // The last three of each, in a ring.
    private readonly Vector[] _places = [new(), new(), new()], _axes = [new(), new(), new()];
    private int _strides = 1;

    public void Observe(StepWindow window, Vector up)
    {
        Vector pod = _pod, axis = _axis;
        Vector[] places = _places, axes = _axes;
        float products = 0, squares = 0;
        int end = window.SampleAt(FlatEnd), first = window.SampleAt(FlatStart) & Strapdown.Even;
        for (int sample = first, index = 0; sample <= end; sample += SpanSamples, index++)
        {
            int now = index % 3, early = (index + 1) % 3, middle = (index + 2) % 3;
            strapdown.Locate(sample, 0, 0, places[now]);
            axes[now].Set(0, 0, 1);
            strapdown.Turn(sample, 1, axes[now]);
            if (index < 2)
            {
                continue;
            }

            pod.SetBend(places[early], places[middle], places[now]);
            axis.SetBend(axes[early], axes[middle], axes[now]);
            axis.Add(up, -axis.Dot(up));
            products += pod.Dot(axis);
            squares += axis.Dot(axis);
        }

        if (squares > LeastSquares)
        {
            _strides += _strides < MemoryStrides ? 1 : 0;
            LengthM += (Scalar.Clamp(products / squares, ShortestM, LongestM) - LengthM) / _strides;
        }
    }
}
