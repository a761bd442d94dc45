using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// How a pod sits on a leg, and on which. It starts from what is stored, and keeps that while the movement agrees: legs
/// differ by a few degrees, which says nothing about the pod. Otherwise it takes the nearest of the 24 mountings, if the
/// movement agrees with that, or else the axes as they were measured.
/// </summary>
internal sealed class LegMounting
{
    /// <summary>The leg that the pod is on.</summary>
    public Side Side;

    /// <summary>For the next step: whether the axes are in doubt, and whether <see cref="Side"/> is not the one set.</summary>
    public StepFlags Flags = StepFlags.Mounting;

    /// <summary>When <see cref="Check"/> is next worth its cost.</summary>
    public int DueSample;

    /// <summary>Whether the next check can wait longer, as long as steps keep coming.</summary>
    public bool IsSettled;

    /// <summary>How many checks in a row have agreed, up to a limit.</summary>
    public int Checks;

    /// <summary>Whether the last turn took the left axis over 60°, so that swings seen before it were not swings.</summary>
    public bool WasFarOut;

    private const int SoonSamples = 32, SettlingSamples = 64;
    private const int SettledChecks = 6, MemoryChecks = 8, FineChecks = 4, DissentsToTurn = 3;

    // Cosines. One check is trusted to 35°. Their mean is trusted to 18°, but a foot's up to 35°, since insteps slope.
    private const float RoughCosine = 0.82f, FineCosine = 0.95f;

    // A check speaks for the other leg by what it has beyond the least, up to the most. It takes four checks or more.
    private const float LeastLeftness = 0.01f, MostLeftness = 0.05f, MostSideDoubt = 0.15f;

    private readonly LegSegment _segment;
    private readonly SwingPlane _plane;
    private readonly Side _setSide;
    private readonly float _fineUpCosine;

    // In the sensor's axes: those in use, and the mean of the checks.
    private readonly Vector _forward = new(), _left = new(), _up = new(), _meanLeft = new(), _meanUp = new();
    private readonly Vector _scratch = new();
    private float _sideDoubt;
    private int _firstSample, _dissents;

    public LegMounting(LegSegment segment, Site site, Orientation mounted)
    {
        bool isFoot = Sites.IsFoot(site);
        _segment = segment;
        _plane = new SwingPlane(segment.History, isFoot, LegFit.SwingWeights());
        _fineUpCosine = isFoot ? RoughCosine : FineCosine;
        _setSide = Sites.SideOf(site);
        Side = _setSide;
        _up.SetAxis(mounted.Up);
        _forward.SetAxis(mounted.Forward);
        _left.SetCross(_up, _forward);
        Apply();
    }

    /// <summary>Leaves out of later checks all that came before a sample.</summary>
    public void Restart(int sample)
    {
        _firstSample = sample;
        DueSample = _firstSample + SwingPlane.LeastBins * SwingPlane.BinSamples;
    }

    /// <summary>Returns whether the axes were turned, from the history's next sample on. Sets <see cref="WasFarOut"/>.</summary>
    public bool Check(int endSample, bool goesForward)
    {
        SwingPlane plane = _plane;
        int bins = (endSample - _firstSample) / SwingPlane.BinSamples;
        IsSettled = false;
        DueSample = endSample + (Checks == 0 ? SoonSamples : SettlingSamples);
        bool wasMoving = plane.IsMoving;
        bool isLeg = plane.Read(endSample, bins < SwingPlane.MostBins ? bins : SwingPlane.MostBins, goesForward);
        if (plane.IsMoving && !wasMoving)
        {
            // Half a stride from standing has the wrong shape, so wait until the movement fills a check.
            Restart(endSample - SoonSamples);
            return false;
        }

        if (!isLeg)
        {
            IsSettled = Checks > 0;
            return false;
        }

        Vector left = ToSensor(plane.Left), up = ToSensor(plane.Up);
        if (IsOutvoted(left, up, endSample))
        {
            return false;
        }

        Average(left, up);
        WeighSide(plane.Leftness);
        IsSettled = Checks >= SettledChecks && _sideDoubt == 0
            && left.Dot(_meanLeft) > FineCosine && up.Dot(_meanUp) > FineCosine;
        if (Agrees())
        {
            return false;
        }

        TurnAxes();
        return true;
    }

    // Turning on the spot gives an odd check or two. A pod that has moved keeps giving them, and the mean starts again.
    private bool IsOutvoted(Vector left, Vector up, int endSample)
    {
        if (Checks > 0 && (left.Dot(_meanLeft) < RoughCosine || up.Dot(_meanUp) < RoughCosine))
        {
            Flags |= StepFlags.Mounting;
            DueSample = endSample + SoonSamples;
            _dissents++;
            if (_dissents < DissentsToTurn && _dissents < Checks)
            {
                return true;
            }

            Checks = 0;
        }

        _dissents = 0;
        return false;
    }

    private void Average(Vector left, Vector up)
    {
        Checks += Checks < MemoryChecks ? 1 : 0;
        _meanLeft.Approach(left, 1f / Checks);
        _meanUp.Approach(up, 1f / Checks);
    }

    private void TurnAxes()
    {
        WasFarOut = _left.Dot(_meanLeft) < 0.5f;
        Flags |= StepFlags.Mounting;
        _left.SetNearestAxis(_meanLeft);
        _up.SetNearestAxis(_meanUp);
        if (!Agrees() || _left.Dot(_up) != 0)
        {
            _left.SetScaled(_meanLeft, 1);
            _up.SetScaled(_meanUp, 1);
        }

        Apply();
    }

    private void WeighSide(float leftness)
    {
        float against = Scalar.Clamp(Side == Side.Left ? -leftness : leftness, -MostLeftness, MostLeftness);
        _sideDoubt = Scalar.Clamp(_sideDoubt + against - LeastLeftness, 0, MostSideDoubt);
        if (_sideDoubt == MostSideDoubt)
        {
            Side = Side == Side.Left ? Side.Right : Side.Left;
            _sideDoubt = 0;
        }

        Flags = Side == _setSide ? StepFlags.None : StepFlags.WrongLeg;
    }

    private bool Agrees() => _left.Dot(_meanLeft) > (Checks < FineChecks ? RoughCosine : FineCosine)
        && _up.Dot(_meanUp) > (Checks < FineChecks ? RoughCosine : _fineUpCosine);

    private Vector ToSensor(Vector vector)
    {
        _scratch.SetScaled(_forward, vector.X);
        _scratch.Add(_left, vector.Y);
        _scratch.Add(_up, vector.Z);
        vector.SetScaled(_scratch, 1);
        return vector;
    }

    private void Apply()
    {
        _up.Square(_left, _forward);
        _forward.Store(_segment.Rotation, 0);
        _left.Store(_segment.Rotation, 3);
        _up.Store(_segment.Rotation, 6);
        Restart(_segment.History.Count);
    }
}
