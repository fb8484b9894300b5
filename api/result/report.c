#include "result/result.h"

joint_list measure_joints(job *j, const cn_curve *curves, size_t count) {
    size_t segments = 0;
    for (size_t i = 0; i < count; i++)
        segments += curves[i].count;
    joint_list joints = {0, job_alloc(j, segments, sizeof *joints.items)};
    const cn_segment *before = NULL;
    for (size_t i = 0; joints.items && i < count; i++)
        for (size_t k = 0; k < curves[i].count; before = &curves[i].segments[k++])
            if (before)
                joints.items[joints.count++] = cn_measure_joint(before, &curves[i].segments[k]);
    if (before) {
        cn_joint seam = joints.items[joints.count] = cn_measure_joint(before, curves->segments);
        joints.count += count == 1 ? curves->closed : seam.continuity != CN_APART;
    }
    return joints;
}

const result_kind kind_report = {.members = "", .part_names = ""};
