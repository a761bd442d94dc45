using Wearable.Core;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Serving;

/// <summary>The standard services for watches and treadmill apps: Running Speed and Cadence, and Battery.</summary>
internal sealed class WatchFeed(IRadio radio, Outbox outbox, SettingsStore store, StepPipeline pipeline)
{
    // A slow stride, and the wait for its report.
    private const int StaleMicroseconds = 3_500_000;
    private const int StrideFlag = 1, DistanceFlag = 2, RunningFlag = 4;
    private const int SetDistance = 1, Response = 0x10, Done = 1, Unsupported = 2, Invalid = 3;

    private readonly byte[] _packet = new byte[Gatt.PacketBytes];
    private readonly byte[] _response = [Response, 0, 0];
    private int _batteryPercent = -1, _distanceOffsetDm;
    private bool _owesResponse;

    private int TravelledDm => (int)(pipeline.DistanceMillimetres / 100);

    public void SendMeasurement(long nowMicroseconds)
    {
        if (!radio.IsSubscribed(Characteristic.SpeedAndCadence))
        {
            return;
        }

        Step? step = nowMicroseconds - pipeline.LastContactMicroseconds < StaleMicroseconds ? pipeline.LastStep : null;
        bool hasStride = step != null && step.SpeedMps != Step.Unknown, isRunning = step != null && step.Gait == Gait.Run;
        int cadence = step == null ? 0 : (int)(step.CadenceStepsPerMinute / (store.Settings.WatchCountsStrides ? 2 : 1) + 0.5f);
        int distanceAt = hasStride ? 6 : 4;

        // The standard has no way to say that speed is unknown, so it is then zero.
        byte[] packet = _packet;
        packet[0] = (byte)(DistanceFlag | (isRunning ? RunningFlag : 0) | (hasStride ? StrideFlag : 0));
        Bytes.Put16(packet, 1, hasStride ? (int)(Scalar.Clamp(step!.SpeedMps, 0, 100) * 256 + 0.5f) : 0);
        packet[3] = (byte)(cadence > 255 ? 255 : cadence);
        Bytes.Put16(packet, 4, hasStride ? (int)(Scalar.Clamp(step!.StrideLengthM, 0, 100) * 100 + 0.5f) : 0);
        Bytes.Put32(packet, distanceAt, _distanceOffsetDm + TravelledDm);
        outbox.SendStandard(Characteristic.SpeedAndCadence, packet, distanceAt + 4);
    }

    public void SetBattery(int percent)
    {
        // The standard has no value for unknown, so the last level stands.
        if (percent >= 0 && percent != _batteryPercent)
        {
            _batteryPercent = percent;
            _packet[0] = (byte)percent;
            radio.SetBattery(percent);
            outbox.SendStandard(Characteristic.Battery, _packet, 1);
        }
    }

    /// <summary>The standard demands that a client can set the total distance of a sensor that gives one.</summary>
    public void AnswerControlPoint(CommandQueue writes)
    {
        int length = writes.Take(_packet);
        if (length > 0)
        {
            int outcome = _packet[0] != SetDistance ? Unsupported : length != 5 ? Invalid : Done;
            _distanceOffsetDm = outcome == Done ? Bytes.Int32(_packet, 1) - TravelledDm : _distanceOffsetDm;
            _response[1] = _packet[0];
            _response[2] = (byte)outcome;
            _owesResponse = true;
        }

        _owesResponse = _owesResponse && !outbox.SendStandard(Characteristic.ControlPoint, _response, _response.Length);
    }
}
