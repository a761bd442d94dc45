using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>What a model is for, what goes into it and what comes out.</summary>
internal sealed class ModelLayout
{
    /// <summary>The step period and the window's cues, which come before the bins.</summary>
    public const int LeadingFeatures = 1 + StepWindow.CueCount;

    /// <summary>A pod sends only force, so it computes no curve after this one.</summary>
    public const Quantity LastPodCurve = Quantity.ForceZ;

    public readonly Site Site;
    public readonly Gait Gait;
    public readonly InputBins[] Inputs;
    public readonly OutputPoints[] Outputs;

    /// <summary>The model sees this step's features and then those of the steps before it, this many in all.</summary>
    public readonly int StepsPerRow;

    public readonly IModelForm Form;

    /// <summary>The channels that the inputs read.</summary>
    public readonly Channels Channels;

    /// <summary>Per step.</summary>
    public readonly int FeatureCount = LeadingFeatures;
    public readonly int OutputCount;

    /// <summary>The features whose sign changes between a left step and its mirror image.</summary>
    public readonly int[] LateralFeatures;

    /// <param name="form">Null for the <see cref="WholeStepForm"/>.</param>
    public ModelLayout(Site site, Gait gait, int stepsPerRow, InputBins[] inputs, OutputPoints[] outputs, IModelForm? form = null)
    {
        Form = form ?? new WholeStepForm();
        Site = site;
        Gait = gait;
        StepsPerRow = stepsPerRow;
        Inputs = inputs;
        Outputs = outputs;
        int lateral = 0;
        foreach (InputBins input in inputs)
        {
            Channels |= input.Channel == InputBins.Gyroscope ? Channels.Gyroscope : (Channels)(1 << input.Channel);
            lateral += (input.EdgesDeg.Length - 1) * (input.Channel == InputBins.Gyroscope ? 2 : input.Channel == 1 ? 1 : 0);
        }

        LateralFeatures = new int[lateral];
        lateral = 0;
        foreach (InputBins input in inputs)
        {
            for (int index = 0; index < input.FeatureCount; index++, FeatureCount++)
            {
                if (input.Channel == 1 || (input.Channel == InputBins.Gyroscope && index % 3 != 1))
                {
                    LateralFeatures[lateral] = FeatureCount;
                    lateral++;
                }
            }
        }

        foreach (OutputPoints output in outputs)
        {
            OutputCount += output.Count;
        }
    }

    public SiteProfile Profile => GaitProfile.Of(Gait).At(Site);

    public OutputPoints? Find(Quantity quantity)
    {
        foreach (OutputPoints output in Outputs)
        {
            if (output.Quantity == quantity)
            {
                return output;
            }
        }

        return null;
    }

    /// <summary>How many of the last layer's rows, from the first, give every quantity up to a last one.</summary>
    public int RowsThrough(Quantity last)
    {
        int rows = 0, needed = 0, passes = Form.Passes(this);
        foreach (OutputPoints output in Outputs)
        {
            rows += output.Count / passes;
            needed = output.Quantity <= last ? rows : needed;
        }

        return needed;
    }

    /// <summary>How many values, from the first, give every quantity up to a last one.</summary>
    public int OutputsThrough(Quantity last) => RowsThrough(last) * Form.Passes(this);

    /// <summary>Where a quantity starts in the output, or -1.</summary>
    public int OffsetOf(Quantity quantity)
    {
        int offset = 0;
        foreach (OutputPoints output in Outputs)
        {
            if (output.Quantity == quantity)
            {
                return offset;
            }

            offset += output.Count;
        }

        return -1;
    }
}
