using Wearable.Core.Models;
using Wearable.Core.Models.Pointwise;

namespace Wearable.Core.Tables;

/// <summary>The forms that a table may hold.</summary>
internal static class ModelForms
{
    /// <summary>By <see cref="IModelForm.Code"/>.</summary>
    public static readonly IModelForm[] All = [new WholeStepForm(), new PointwiseForm()];
}
