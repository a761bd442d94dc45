using Wearable.Pod.Log;
using Wearable.Pod.Models;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Serving;

/// <summary>Carries out the client's commands. Each can be repeated safely, since its answer may be lost.</summary>
internal sealed class CommandHandler(
    PodPorts ports, CommandQueue queue, SettingsStore store, StepPipeline pipeline, StepLog log, StepSender steps,
    Outbox outbox, Access access)
{
    public bool SendsRawSamples;

    private const int CommandsPerTick = 64;

    private readonly byte[] _command = new byte[Gatt.PacketBytes];
    private readonly ModelUpload _upload = new(ports.Storage);

    /// <summary>Nothing that one client began carries over to the next.</summary>
    public void Restart()
    {
        SendsRawSamples = false;
        _upload.Slot = 0;
    }

    public void HandleWaiting()
    {
        for (int handled = 0; handled < CommandsPerTick; handled++)
        {
            int length = queue.Take(_command);
            if (length == 0)
            {
                return;
            }

            Handle(_command, length);
        }
    }

    private void Handle(byte[] command, int length)
    {
        switch ((CommandKind)command[0])
        {
            case CommandKind.Describe:
                Describe();
                break;
            case CommandKind.AskClock when length >= 2:
                AnswerClock(command[1]);
                break;
            case CommandKind.Fetch when length >= 9 && Bytes.Int32(command, 1) >= 0:
                steps.Fetch(Bytes.Int32(command, 1), Bytes.Int32(command, 5));
                break;
            case CommandKind.Acknowledge when length >= 9:
                log.Acknowledge(Bytes.Int32(command, 1), Bytes.Int32(command, 5), access.IsArchiveOpen);
                break;
            case CommandKind.ModelData when length >= 4:
                _upload.Take(Bytes.UInt16(command, 1), command, 3, length - 3);
                break;
            case CommandKind.SetStreams when length >= 2:
                outbox.PostReply(command[0], SetStreams((Streams)command[1]), command[1]);
                break;
            case CommandKind.CommitModel when length >= 5:
                outbox.PostReply(command[0], CommitModel(Bytes.Int32(command, 1)), _upload.Received);
                break;
            case CommandKind.SetSettings or CommandKind.SetName or CommandKind.BeginModel or CommandKind.UseShippedModel:
                outbox.PostReply(command[0], access.IsUnlocked ? Change(command, length) : Outcome.Locked, 0);
                break;
            default:
                bool known = command[0] >= (int)CommandKind.Describe && command[0] <= (int)CommandKind.UseShippedModel;
                outbox.PostReply(command[0], known ? Outcome.Invalid : Outcome.Unsupported, 0);
                break;
        }
    }

    private void Describe()
    {
        byte[] packet = outbox.Packet, name = store.NameUtf8;
        packet[0] = (byte)PacketKind.Settings;
        Bytes.Put32(packet, 1, pipeline.ModelChecksum);
        packet[5] = (byte)(pipeline.RunsUploadedModel ? 1 : 0);
        store.Settings.Encode(packet, 6);
        if (!access.IsUnlocked)
        {
            // Mass and height are the wearer's own business.
            Bytes.Put32(packet, 6 + PodSettings.PersonalAt, 0);
        }

        outbox.Post(6 + PodSettings.Length);
        packet[0] = (byte)PacketKind.Name;
        System.Array.Copy(name, 0, packet, 1, name.Length);
        outbox.Post(1 + name.Length);
        packet[0] = (byte)PacketKind.Firmware;
        packet[1] = Firmware.Major;
        packet[2] = Firmware.Minor;
        packet[3] = Firmware.Patch;
        packet[4] = (byte)ports.Wiring.Kind;
        outbox.Post(5);
    }

    // Never queued: a late answer would carry a false time of sending.
    private void AnswerClock(byte token)
    {
        byte[] packet = outbox.Packet;
        packet[0] = (byte)PacketKind.Clock;
        packet[1] = token;
        Bytes.Put16(packet, 2, log.Journal.ClockEpoch);
        Bytes.Put48(packet, 4, queue.TakenMicroseconds / StepCoding.TickMicroseconds);
        Bytes.Put48(packet, 10, ports.Clock.Microseconds() / StepCoding.TickMicroseconds);
        outbox.Send(16);
    }

    private Outcome SetStreams(Streams streams)
    {
        if ((streams & ~Streams.All) != 0)
        {
            return Outcome.Unsupported;
        }

        bool wantsRawSamples = (streams & Streams.RawSamples) != 0;
        if (wantsRawSamples && !SendsRawSamples && !access.IsUnlocked)
        {
            return Outcome.Locked;
        }

        SendsRawSamples = wantsRawSamples;
        steps.SendsEmbeddings = (streams & Streams.Embeddings) != 0;
        return Outcome.Done;
    }

    private Outcome Change(byte[] command, int length)
    {
        switch ((CommandKind)command[0])
        {
            case CommandKind.SetSettings:
                PodSettings? settings = length > PodSettings.Length ? PodSettings.Decode(command, 1) : null;
                return settings == null ? Outcome.Invalid : SaveAndReload(settings, store.ModelSlot);
            case CommandKind.SetName:
                byte[]? name = PodName.Decode(command, 1, length - 1);
                return name == null ? Outcome.Invalid
                    : store.Save(store.Settings, name, store.ModelSlot) ? Outcome.Done : Outcome.StorageFailed;
            case CommandKind.BeginModel:
                return length < 5 ? Outcome.Invalid : _upload.Begin(Bytes.Int32(command, 1), store.ModelSlot);
            default:
                _upload.Slot = 0;
                return SaveAndReload(store.Settings, 0);
        }
    }

    private Outcome CommitModel(int checksum)
    {
        int slot = _upload.Slot;
        if (slot == 0)
        {
            return pipeline.RunsUploadedModel && pipeline.ModelChecksum == checksum ? Outcome.Done : Outcome.Invalid;
        }

        Outcome outcome = _upload.Finish();
        if (outcome == Outcome.Incomplete)
        {
            return outcome;
        }

        _upload.Slot = 0;
        if (outcome != Outcome.Done)
        {
            return outcome;
        }

        // Read back from flash, as it will be at every start.
        var models = new ModelStore(ports.Storage);
        return models.Open(slot, store.Settings.Site) == null ? models.Refusal
            : models.Checksum != checksum ? Outcome.ModelDamaged : SaveAndReload(store.Settings, slot);
    }

    private Outcome SaveAndReload(PodSettings settings, int modelSlot)
    {
        // A reload costs steps and all that the estimator has learnt, so it is kept for what the estimator depends on.
        PodSettings old = store.Settings;
        bool matters = modelSlot != store.ModelSlot || settings.Site != old.Site
            || settings.Mounting.Forward != old.Mounting.Forward || settings.Mounting.Up != old.Mounting.Up
            || settings.HeightMillimetres != old.HeightMillimetres;
        if (!store.Save(settings, store.NameUtf8, modelSlot))
        {
            return Outcome.StorageFailed;
        }

        if (matters)
        {
            pipeline.Reload();
        }

        return Outcome.Done;
    }
}
