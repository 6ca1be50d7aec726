/* Cal's two seals: a type seals one word, and an operation seals parameters that only its action sees. */

static int seal(Object *block, const Object *type, Capability *into, long value) {
    unsigned long name = type->name;
    int error = make(into, block, CAP_DATA, 0);
    if (error) return error;
    into->object->type = name;
    *(long *)into->object->body = value;
    return 0;
}

static int unseal(const Object *type, const Capability *capability, unsigned rights, long *value) {
    int error = check(capability, type->name, rights);
    if (!error) *value = *(long *)capability->object->body;
    return error;
}

/* Checks the capability in a slot, and copies it. */
static int take(Capability *to, int slot, unsigned long type, unsigned rights) {
    Capability *from = own(slot);
    int error = check(from, type, rights);
    return error ? error : copy(to, from, CAP_ALL);
}

static int make_operation(Object *block, Capability *into, OperationAction action, const OperationParameter *wanted,
                          size_t count, int first) {
    Capability earlier;
    earlier.object = NULL;
    if (count > OPERATION_PARAMETERS) return CAP_BAD_SLOT;
    int error = first == CAP_NONE ? 0 : take(&earlier, first, CAP_OPERATION, CAP_USE);
    if (error || (error = make(into, block, CAP_OPERATION, count))) return error;
    Operation *operation = into->object->body;
    operation->action = action;
    operation->first = earlier;
    for (Parameter *parameter = operation->parameters; count--;) parameter++->wanted = *wanted++;
    return 0;
}

/* Gives a parameter its value. */
static int bind(Parameter *parameter, long value) {
    parameter->data = value;
    if (parameter->wanted.type == CAP_DATA) return 0;
    parameter->data = 0;
    return take(&parameter->capability, value, parameter->wanted.type, parameter->wanted.rights);
}

static int fix(const Object *object, size_t index, long value) {
    Parameter *parameter = ((Operation *)object->body)->parameters + index;
    if (index >= object->size || parameter->is_fixed) return CAP_BAD_SLOT;
    int error = bind(parameter, value);
    if (!error) parameter->is_fixed = true;
    return error;
}

/* Runs one level, in a list that holds its parameters and nothing else. */
static int run_level(const Object *object, const long *arguments, long *result) {
    Capability list, own_list = __running->list;
    long data[OPERATION_PARAMETERS];
    int error = make(&list, &bank, CAP_LIST, OPERATION_PARAMETERS);
    if (error) return error;
    Operation *operation = object->body;
    Parameter *parameter = operation->parameters;
    for (size_t index = 0; index < object->size && !error; index++, parameter++) {
        if (!parameter->is_fixed) error = bind(parameter, *arguments++);
        *slot_in(list.object, index) = parameter->capability;
        data[index] = parameter->data;
    }
    if (!error) {
        OperationAction action = operation->action;
        list.rights = CAP_READ | CAP_WRITE;
        __running->list = list;
        leave();
        if (!action(data, result)) error = CAP_DECLINED;
        hold();
        __running->list = own_list;
    }
    destroy(list.object);
    return error;
}

static int call(const Capability *given, const long *arguments, long *result) {
    /* An earlier level may destroy the operation, or the list that holds it. */
    Capability capability = *given;
    int error = check(&capability, CAP_OPERATION, 0);
    if (error) return error;
    Capability *first = &((Operation *)capability.object->body)->first;
    if (first->object) {
        if ((error = call(first, arguments, result)) != CAP_DECLINED) return error;
        if ((error = check(&capability, CAP_OPERATION, 0))) return error;
    }
    return run_level(capability.object, arguments, result);
}
