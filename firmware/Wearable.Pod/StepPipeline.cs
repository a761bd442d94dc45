using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Pod.Log;
using Wearable.Pod.Models;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;

namespace Wearable.Pod;

/// <summary>Feeds the sampler's frames to Core's estimator, and logs its steps on the pod's clock.</summary>
internal sealed class StepPipeline(SettingsStore store, ModelStore models, Sampler sampler, StepLog log) : IStepListener
{
    public bool RunsUploadedModel, RejectedUploadedModel;

    /// <summary>The last four bytes of the uploaded table, or else the exclusive or of the shipped tables'.</summary>
    public int ModelChecksum;

    public Step? LastStep;
    public long LastContactMicroseconds;

    /// <summary>Since this start, over the steps whose stride is known.</summary>
    public long DistanceMillimetres;

    private Estimator? _estimator;

    // The sampler's number for the estimator's sample 0.
    private int _firstSample;

    // A sacrum gives each stride twice, once for each foot, so each counts for half.
    private int _millimetresPerStrideM;

    /// <summary>Starts afresh from the stored settings and model. Allocates, so it is for starts and changes only.</summary>
    public void Reload()
    {
        _estimator = null;
        PodSettings settings = store.Settings;
        WeightTable? own = store.ModelSlot == 0 ? null : models.Open(store.ModelSlot, settings.Site);
        RunsUploadedModel = own != null;
        RejectedUploadedModel = own == null && store.ModelSlot != 0;
        ModelChecksum = own == null ? 0 : models.Checksum;
        StepModel?[] ready = new StepModel?[GaitProfile.All.Length];
        for (int gait = 0; gait < ready.Length; gait++)
        {
            ready[gait] = Model(own, (Gait)gait);
        }

        _estimator = new Estimator(settings.Site, Channels.All, settings.Mounting, ready, this);
        _millimetresPerStrideM = 1000 / Sites.StepsPerStride(settings.Site);
        if (settings.HeightMillimetres > 0)
        {
            _estimator.SetHeight(settings.HeightMillimetres / 1000f);
        }

        _firstSample = sampler.Clock.Count;

        // Reading the tables takes about a second, which is longer than some FIFOs last.
        sampler.ExpectsOverflow = true;
    }

    public void Process(int newFrames)
    {
        Estimator? estimator = _estimator;
        if (estimator == null)
        {
            return;
        }

        if (sampler.LostBefore > 0)
        {
            estimator.Skip(sampler.LostBefore);
        }

        estimator.SetSamplePeriod((float)(sampler.Clock.PeriodMicroseconds * 1e-6));
        estimator.Push(sampler.Frames, Sampler.FirstFrame, newFrames);
    }

    public void OnStep(Step step)
    {
        LastStep = step;
        LastContactMicroseconds = sampler.MicrosecondsAt(_firstSample + step.FirstSample) - (int)(step.ContactLeadS * 1e6f);
        log.Append(step, LastContactMicroseconds);
        if (step.StrideLengthM > 0)
        {
            DistanceMillimetres += (int)(step.StrideLengthM * _millimetresPerStrideM + 0.5f);
        }
    }

    private StepModel? Model(WeightTable? own, Gait gait)
    {
        Site site = store.Settings.Site;
        TableVariant? variant = own?.Choose(site, gait, Channels.All);
        if (variant == null)
        {
            byte[] shipped = ModelStore.Shipped(site, gait);
            variant = TableReader.Read(shipped).Choose(site, gait, Channels.All);
            ModelChecksum ^= own == null ? ModelStore.ChecksumOf(shipped) : 0;
        }

        return variant == null ? null : new StepModel(variant, ModelLayout.LastPodCurve);
    }
}
